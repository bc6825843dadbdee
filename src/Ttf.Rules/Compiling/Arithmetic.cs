using Ttf.Rules.Running;

namespace Ttf.Rules.Compiling;

/// <summary>Decimal arithmetic that halts the worksheet where <see cref="decimal"/> would throw.</summary>
internal static class Arithmetic
{
    // decimal.MaxValue is 7.9228e28, and an estimate in doubles is good to 15 digits.
    private const double SurelyFits = 7.92e28;
    private const double SurelyOverflows = 7.93e28;
    private const int MostPlaces = 28;

    public static decimal Add(decimal a, decimal b, Worksheet sheet) =>
        Math.Abs((double)a + (double)b) is var size and >= SurelyFits ? NearTheLimit(size, decimal.Add, a, b, sheet) : a + b;

    public static decimal Subtract(decimal a, decimal b, Worksheet sheet) => Add(a, -b, sheet);

    public static decimal Multiply(decimal a, decimal b, Worksheet sheet) =>
        Math.Abs((double)a * (double)b) is var size and >= SurelyFits ? NearTheLimit(size, decimal.Multiply, a, b, sheet) : a * b;

    public static decimal Divide(decimal a, decimal b, Worksheet sheet) =>
        b == 0 ? sheet.Stop(Halt.DivisionByZero)
        : Math.Abs((double)a / (double)b) is var size and >= SurelyFits ? NearTheLimit(size, decimal.Divide, a, b, sheet)
        : a / b;

    /// <summary>Halves go away from zero. Negative places round to tens, hundreds and so on, as in a spreadsheet.</summary>
    public static decimal Round(decimal number, decimal places, Worksheet sheet)
    {
        if (!decimal.IsInteger(places))
        {
            return sheet.Stop(Halt.FractionalPlaces);
        }

        if (places >= 0)
        {
            return decimal.Round(number, (int)Math.Min(places, MostPlaces), MidpointRounding.AwayFromZero);
        }

        if (places < -MostPlaces)
        {
            return places == -MostPlaces - 1 && Math.Abs(number) >= 5e28m ? sheet.Stop(Halt.Overflow) : 0;
        }

        var unit = 1 / new decimal(1, 0, 0, isNegative: false, scale: (byte)-places);
        var rest = number % unit;
        return Add(number - rest, Math.Abs(rest) >= unit / 2 ? unit * Math.Sign(number) : 0, sheet);
    }

    public static int ToInt(decimal number, Worksheet sheet) =>
        number is < int.MinValue or > int.MaxValue ? sheet.Stop(Halt.Overflow)
        : decimal.IsInteger(number) ? (int)number
        : sheet.Stop(Halt.NotAnInt);

    // Only the sliver between the two bounds pays for an exception.
    private static decimal NearTheLimit(double size, Func<decimal, decimal, decimal> operation, decimal a, decimal b, Worksheet sheet)
    {
        try
        {
            return size > SurelyOverflows ? sheet.Stop(Halt.Overflow) : operation(a, b);
        }
        catch (OverflowException)
        {
            return sheet.Stop(Halt.Overflow);
        }
    }
}
