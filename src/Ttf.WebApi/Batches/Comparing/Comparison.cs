using System.Globalization;
using System.Text.Json;
using Ttf.Rules;
using Ttf.Rules.Running;
using Ttf.WebApi.Batches.Csv;
using Ttf.WebApi.Http;

namespace Ttf.WebApi.Batches.Comparing;

/// <summary>Runs each row through two providers, and keeps count of what changes.</summary>
internal sealed class Comparison(Calculation calculation, Provider from, Provider to)
{
    private readonly Worksheet _before = calculation.NewWorksheet(), _after = calculation.NewWorksheet();
    private readonly OutputTally[] _tallies = Array.ConvertAll(
        calculation.Outputs, OutputTally (output) => output.Type.IsNumber ? new NumberTally(output) : new MoveTally(output));
    private long _rows, _unchanged, _changed, _newlyFailing, _newlyPassing, _failing;

    private ComparisonView Summary =>
        new(
            _rows,
            _unchanged,
            _changed,
            _newlyFailing,
            _newlyPassing,
            _failing,
            _tallies.ToDictionary(tally => tally.Output.Name, tally => tally.Summary));

    public ComparisonView WriteSummary(IRows rows, Stream output)
    {
        while (rows.MoveNext())
        {
            Differs(rows, out _, out _);
        }

        var summary = Summary;
        JsonSerializer.Serialize(output, summary, ApiJson.Options);
        return summary;
    }

    /// <summary>Writes the rows that differ as CSV: each one's number, its own cells, and both sides' results.</summary>
    public ComparisonView WriteDifferences(IRows rows, Stream output)
    {
        var csv = new CsvOutput(output, rows.Style, [CsvHeader.RowNumber, .. rows.Columns, .. ResultColumns(from), .. ResultColumns(to)]);
        while (rows.MoveNext())
        {
            if (Differs(rows, out var failureBefore, out var failureAfter))
            {
                csv.Add(_rows.ToString(CultureInfo.InvariantCulture));
                csv.AddCells(rows, 0, rows.Columns.Count);
                csv.AddResult(calculation.Outputs, _before, failureBefore);
                csv.AddResult(calculation.Outputs, _after, failureAfter);
                csv.EndLine();
            }
        }

        csv.Send();
        return Summary;
    }

    private IEnumerable<string> ResultColumns(Provider side) =>
        calculation.Outputs.Select(output => output.Name).Append(CsvHeader.Error).Select(name => $"{name} ({side.Name})");

    private bool Differs(IRows rows, out Failure? failureBefore, out Failure? failureAfter)
    {
        _rows++;
        var unreadable = rows.ReadInto(_before);
        Array.Copy(_before.Values, _after.Values, calculation.Inputs.Length);
        (failureBefore, failureAfter) = (unreadable ?? from.Evaluate(_before), unreadable ?? to.Evaluate(_after));
        if (failureBefore is not null || failureAfter is not null)
        {
            _ = failureBefore is null ? _newlyFailing++ : failureAfter is null ? _newlyPassing++ : _failing++;
            return failureBefore is null || failureAfter is null;
        }

        var differs = false;
        foreach (var tally in _tallies)
        {
            differs |= tally.Add(_rows, _before.Values[tally.Output.Slot], _after.Values[tally.Output.Slot]);
        }

        _ = differs ? _changed++ : _unchanged++;
        return differs;
    }
}
