using System.Buffers;
using Ttf.WebApi.Http;

namespace Ttf.WebApi.Batches.Csv;

/// <summary>
/// Stands between the upload and Sep, which pairs up quotes wherever they are: the inch mark of <c>5" pipe</c> would
/// swallow the rows after it. This hides such quotes, and refuses unclosed ones and overlong rows.
/// </summary>
internal sealed class CsvGuard(Upload upload, char separator) : TextReader
{
    /// <summary>What a quote in the middle of a cell becomes. No text file holds this character.</summary>
    public const char HiddenQuote = '\0';

    private static readonly SearchValues<char> Special = SearchValues.Create("\"\r\n\0");

    private readonly TextReader _text = upload.OpenText();
    private State _state;
    private bool _isAfterReturn;
    private long _line = 1, _quoteLine;
    private int _rowLength;

    private enum State { AtCellStart, InCell, InQuotes, AfterQuote }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        upload.Aborted.ThrowIfCancellationRequested();
        var read = _text.Read(buffer);
        if (read == 0 && !buffer.IsEmpty && _state == State.InQuotes)
        {
            throw UnclosedQuote();
        }

        var rest = buffer[..read];
        for (int at; (at = rest.IndexOfAny(Special)) >= 0; rest = rest[(at + 1)..])
        {
            PassOver(rest[..at]);
            Take(ref rest[at]);
        }

        PassOver(rest);
        return read;
    }

    protected override void Dispose(bool disposing)
    {
        _text.Dispose();
        base.Dispose(disposing);
    }

    private void PassOver(ReadOnlySpan<char> plain)
    {
        if ((_rowLength += plain.Length) > upload.MostRowBytes)
        {
            throw new ProblemException(ApiProblem.TooLarge("A row", upload.MostRowBytes, _state == State.InQuotes
                ? $"See whether the quote that opens on line {_quoteLine} is ever closed."
                : $"Line {_line} is longer."));
        }

        if (plain.IsEmpty)
        {
            return;
        }

        // Text right after a closing quote, lines later: that quote really opens another row's cell.
        if (_state == State.AfterQuote && _line != _quoteLine && plain[0] != separator && plain[0] != ' ')
        {
            throw UnclosedQuote();
        }

        _isAfterReturn = false;
        _state = _state == State.InQuotes ? _state
            : plain.TrimEnd(' ') is [.., var last] ? last == separator ? State.AtCellStart : State.InCell
            : _state == State.AfterQuote ? State.InCell : _state;
    }

    private void Take(ref char special)
    {
        _rowLength++;
        switch (special)
        {
            case '\0':
                throw new ProblemException(ApiProblem.InvalidBody(
                    $"Line {_line} holds a NUL character, so this is not a text file. Save it as CSV."));
            case '"' when _state == State.InCell:
                special = HiddenQuote;
                break;
            case '"':
                _quoteLine = _state == State.AtCellStart ? _line : _quoteLine;
                _state = _state == State.InQuotes ? State.AfterQuote : State.InQuotes;
                break;
            default:
                _line += special == '\n' && _isAfterReturn ? 0 : 1;
                (_state, _rowLength) = _state == State.InQuotes ? (_state, _rowLength) : (State.AtCellStart, 0);
                break;
        }

        _isAfterReturn = special == '\r';
    }

    private ProblemException UnclosedQuote() =>
        new(ApiProblem.InvalidBody($"The quote that opens a cell on line {_quoteLine} is never closed. Close it, or remove it."));
}
