using System.Text;
using System.Text.Json;
using Ttf.Rules;
using Ttf.Rules.Running;
using Ttf.WebApi.Batches.Csv;
using Ttf.WebApi.Http;

namespace Ttf.WebApi.Batches.Json;

/// <summary>A JSON array or NDJSON upload, read twice: once to check it, and once for its rows.</summary>
internal sealed class JsonRows : IRows
{
    private readonly Calculation _calculation;
    private readonly JsonSplitter _splitter;
    private InputTexts _texts;
    private string? _fault;

    public JsonRows(Upload upload, Calculation calculation, BodyClaim claim)
    {
        var layout = Survey(upload, claim);
        (_calculation, _splitter, _texts) = (calculation, new JsonSplitter(upload, layout), new InputTexts(calculation));
        (IsArray, Style) = (layout == JsonLayout.Array, CsvStyle.For(upload));
        Columns = ["id", .. calculation.Inputs.Select(input => input.Name)];
    }

    public bool IsArray { get; }

    /// <summary>This row's <c>id</c>, as JSON.</summary>
    public byte[]? Id { get; private set; }

    public string AnswerType => $"{(IsArray ? MediaTypes.Json : MediaTypes.JsonLines)}; charset=utf-8";

    public CsvStyle Style { get; }

    public IReadOnlyList<string> Columns { get; }

    public int CellCount => Columns.Count;

    public ReadOnlySpan<char> Provider => _texts.Provider;

    public bool MoveNext()
    {
        if (!_splitter.TryNext(out var row))
        {
            return false;
        }

        _texts = new InputTexts(_calculation);
        _fault = JsonInputs.Read(row, _texts, isRow: true, out var id);
        Id = id;
        return true;
    }

    public ReadOnlySpan<char> Cell(int column) =>
        column > 0 ? _texts[column - 1]
        : Id is [(byte)'"', ..] ? JsonSerializer.Deserialize<string>(Id)
        : Encoding.UTF8.GetString(Id ?? []);

    public Failure? ReadInto(Worksheet sheet) =>
        _fault is not null ? new Failure(FailureCodes.InvalidInput, $"This row {_fault}")
        : _texts.ReadInto(sheet) ? null
        : InputError.ToFailure(_texts.Errors);

    public IAnswers OpenAnswers(Stream output) => new JsonAnswers(this, _calculation.Outputs, output);

    private static JsonLayout Survey(Upload upload, BodyClaim claim)
    {
        var start = upload.Start.AsSpan().TrimStart();
        var layout = start is ['{', ..] || (claim == BodyClaim.JsonLines && start is not ['[', ..]) ? JsonLayout.Values : JsonLayout.Array;
        try
        {
            return layout == JsonLayout.Values || start is [] or ['[' or '/', ..]
                ? ReadAll(upload, layout)
                : throw new ProblemException(ApiProblem.InvalidBody(
                    "The content type says JSON, but the body starts with neither [ nor {. Send CSV as text/csv."));
        }
        catch (JsonException exception)
        {
            // A broken line of NDJSON is one bad row. Where rows span lines, nothing tells where the next one starts.
            return layout == JsonLayout.Values && start[1..].TrimStart(" \t") is not ['\r' or '\n', ..]
                ? ReadAll(upload, JsonLayout.Lines)
                : throw new ProblemException(ApiProblem.InvalidBody($"The body {JsonInputs.NotValid(exception)}"));
        }
    }

    private static JsonLayout ReadAll(Upload upload, JsonLayout layout)
    {
        var splitter = new JsonSplitter(upload, layout);
        while (splitter.TryNext(out _))
        {
        }

        return layout;
    }
}
