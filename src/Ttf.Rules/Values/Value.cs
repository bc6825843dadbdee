namespace Ttf.Rules.Values;

/// <summary>
/// A value of any type, unboxed. Its <see cref="DataType"/> says which field holds it; the others mean nothing.
/// </summary>
internal struct Value
{
    public decimal Number;

    /// <summary>An int, a bool as 0 or 1, an enum member's index, a date's day number, or a list's length.</summary>
    public int Whole;

    public string? Text;
    public List<string>? Items;

    public static Value Of(decimal number) => new() { Number = number };

    public static Value Of(int whole) => new() { Whole = whole };

    public static Value Of(bool truth) => Of(truth ? 1 : 0);

    public static Value Of(DateOnly date) => Of(date.DayNumber);

    public static Value Of(string text) => new() { Text = text };

    /// <summary>A copy that outlives the worksheet it came from, which reuses its lists.</summary>
    public readonly Value Kept() => this with { Items = Items is null ? null : [.. Items] };
}
