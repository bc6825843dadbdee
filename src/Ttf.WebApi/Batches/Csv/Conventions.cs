namespace Ttf.WebApi.Batches.Csv;

/// <summary>What cells have shown of the way that their spreadsheet writes numbers and dates.</summary>
[Flags]
internal enum Conventions
{
    None = 0,
    DecimalPoint = 1,
    DecimalComma = 2,
    DayFirst = 4,
    MonthFirst = 8,

    /// <summary>A comma file that shows no mark: 1.234 is the plain spelling there, while "1,234" stays in doubt.</summary>
    PointUnlessComma = 16,

    OfNumbers = DecimalPoint | DecimalComma,
    OfDates = DayFirst | MonthFirst,
}
