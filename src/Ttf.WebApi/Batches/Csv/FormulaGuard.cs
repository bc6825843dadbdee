using System.Buffers;

namespace Ttf.WebApi.Batches.Csv;

/// <summary>Keeps text from being run as a formula when the answer is opened in a spreadsheet.</summary>
internal static class FormulaGuard
{
    public const char Mark = '\'';

    private static readonly SearchValues<char> Starts = SearchValues.Create("=+-@＝＋－＠");

    public static bool IsNeeded(ReadOnlySpan<char> text) =>
        text is ['\t' or '\r', ..] || (text.TrimStart() is [var first, ..] start && Starts.Contains(first) && !IsNumber(start));

    /// <summary>Gives a cell of an earlier answer the value that it had in that upload.</summary>
    public static ReadOnlySpan<char> Unguard(ReadOnlySpan<char> cell) => cell is [Mark, .. var text] && IsNeeded(text) ? text : cell;

    // Also -5% and -$5, which a spreadsheet reads as numbers, and a dash that stands for nothing.
    private static bool IsNumber(ReadOnlySpan<char> text) =>
        NumberSpelling.IsWhole(text) || (text is ['-' or '+', .. var size]
            && size.Trim("%$€£¥ \u00A0") is [not ('-' or '+'), ..] bare
            && NumberSpelling.Readings(bare) != Conventions.None);
}
