using Ttf.Rules;
using Ttf.Rules.Running;
using Ttf.WebApi.Http;

namespace Ttf.WebApi.Batches.Csv;

/// <summary>A CSV upload, read twice: once to check it and learn its conventions, and once for its rows.</summary>
internal sealed class CsvRows : IRows
{
    private readonly Calculation _calculation;
    private readonly CsvHeader _header;
    private readonly InputColumn[] _inputs;
    private readonly int[] _ownColumns;
    private readonly CsvRecords _records;
    private readonly List<InputError> _errors = [];

    public CsvRows(Upload upload, Calculation calculation, bool expectsProvider)
    {
        _calculation = calculation;
        var (style, rowsAbove) = HeaderSearch.Find(upload, calculation);
        var survey = AtHeader(upload, style, rowsAbove);
        _header = new CsvHeader(survey.Cells(), calculation, expectsProvider);
        _inputs = Array.ConvertAll(calculation.Inputs, input => new InputColumn(input, _header.InputColumns[input.Slot]));
        _ownColumns = [.. Enumerable.Range(0, Survey(survey)).Except(_header.ResultColumns)];

        // Semicolons are what spreadsheets with a decimal comma use.
        var shown = _inputs.Aggregate(Conventions.None, (all, input) => all | input.Known);
        var marks = shown & Conventions.OfNumbers;
        Style = style with
        {
            HasDecimalComma = marks is Conventions.None or Conventions.OfNumbers ? style.Separator == ';' : marks == Conventions.DecimalComma,
        };
        Array.ForEach(
            _inputs,
            input => input.Settle(marks == Conventions.None && style.Separator == ',' ? shown | Conventions.PointUnlessComma : shown));

        Columns = Array.ConvertAll(_ownColumns, column => _header.Names[column]);
        _records = AtHeader(upload, style, rowsAbove);
    }

    public string AnswerType => $"{MediaTypes.Csv}; charset=utf-8";

    public CsvStyle Style { get; }

    public IReadOnlyList<string> Columns { get; }

    public int CellCount => _ownColumns.Length + Math.Max(0, _records.Filled - _header.Names.Length);

    public ReadOnlySpan<char> Provider => _header.ProviderColumn is { } column ? _records[column] : default;

    public bool MoveNext() => _records.MoveNext();

    public ReadOnlySpan<char> Cell(int column) =>
        _records[column < _ownColumns.Length ? _ownColumns[column] : _header.Names.Length + column - _ownColumns.Length];

    public Failure? ReadInto(Worksheet sheet)
    {
        // Its cells may have slid under the wrong headers, so none of them can be trusted.
        if (IsTooWide(_records))
        {
            return new Failure(
                FailureCodes.InvalidInput,
                $"This row has {_records.Count} cells, but the header has {_header.Names.Length}. Put quotes round any value that holds the separator.");
        }

        _errors.Clear();
        foreach (var column in _inputs)
        {
            if (column.Read(_records[column.Index], ref sheet.Values[column.Input.Slot]) is { } message)
            {
                _errors.Add(new(column.Input.Name, message));
            }
        }

        return _errors.Count == 0 ? null : InputError.ToFailure(_errors);
    }

    public IAnswers OpenAnswers(Stream output) => new CsvAnswers(this, _calculation.Outputs, output);

    private static CsvRecords AtHeader(Upload upload, CsvStyle style, int rowsAbove)
    {
        var records = new CsvRecords(upload, style.Separator);
        return Enumerable.Range(0, rowsAbove + 1).All(_ => records.MoveNext())
            ? records
            : throw new ProblemException(ApiProblem.InvalidBody("The file has no header row. Its first row should name the inputs."));
    }

    private bool IsTooWide(CsvRecords records) => records.Count > _header.Names.Length && records.Filled > _header.NamedCount;

    /// <returns>How many columns have a name or a value. The rest are trailing separators.</returns>
    private int Survey(CsvRecords records)
    {
        var (telling, width) = (Array.FindAll(_inputs, input => input.CanShowConventions), _header.NamedCount);
        while (records.MoveNext())
        {
            width = Math.Max(width, Math.Min(records.Filled, _header.Names.Length));
            foreach (var column in IsTooWide(records) ? [] : telling)
            {
                column.Survey(records[column.Index]);
            }
        }

        return width;
    }
}
