using nietras.SeparatedValues;
using Ttf.WebApi.Http;

namespace Ttf.WebApi.Batches.Csv;

/// <summary>One pass over an upload's rows that are not empty, title and header included.</summary>
internal sealed class CsvRecords(Upload upload, char separator)
{
    // A spreadsheet's own limit.
    private const int MostCells = 16_384;

    private readonly SepReader _reader = upload.Own(
        Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .From(new CsvGuard(upload, separator)));

    private bool _hasQuotes;

    /// <summary>The cells in this row, empty ones at its end included.</summary>
    public int Count { get; private set; }

    /// <summary>The cells up to the last one that is not blank.</summary>
    public int Filled { get; private set; }

    public long Line => _reader.Current.LineNumberFrom;

    /// <summary>A cell's text without its quotes. Past the end of the row it is empty.</summary>
    public ReadOnlySpan<char> this[int index] =>
        index >= Count ? default
        : _reader.Current[index].Span is var cell && _hasQuotes && cell.ContainsAny('"', CsvGuard.HiddenQuote) ? Unquote(cell)
        : cell;

    public bool MoveNext()
    {
        while (_reader.MoveNext())
        {
            _hasQuotes = _reader.Current.Span.ContainsAny('"', CsvGuard.HiddenQuote);
            Count = Filled = _reader.Current.ColCount;
            while (Filled > 0 && this[Filled - 1].IsWhiteSpace())
            {
                Filled--;
            }

            if (Filled > 0)
            {
                return Filled <= MostCells
                    ? true
                    : throw new ProblemException(ApiProblem.TooLarge($"A row can have at most {MostCells} cells. Line {Line} has more."));
            }
        }

        return false;
    }

    public string[] Cells() => [.. Enumerable.Range(0, Math.Min(Count, MostCells)).Select(index => this[index].ToString())];

    // Sep's own unescaping would keep the quotes of a cell that has spaces before them.
    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell) => cell.Trim(' ') is ['"', .. var inner, '"']
        ? inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"") : inner
        : cell.ToString().Replace(CsvGuard.HiddenQuote, '"');
}
