using Ttf.Rules.Model;
using Ttf.Rules.Values;

namespace Ttf.WebApi.Batches.Csv;

/// <summary>One input's cells. It rewrites a spreadsheet's spellings to the plain ones, which the input then reads.</summary>
internal sealed class InputColumn(Field input, int index)
{
    private readonly Kind _kind = input.Type.Kind;
    private readonly char[] _buffer = new char[NumberSpelling.MostLength];

    public Field Input => input;

    public int Index => index;

    public bool CanShowConventions => _kind is Kind.Int or Kind.Decimal or Kind.Date;

    public Conventions Known { get; private set; }

    /// <summary>Learns from a cell that has only one reading.</summary>
    public void Survey(ReadOnlySpan<char> cell)
    {
        var readings = _kind == Kind.Date ? DateSpelling.Readings(cell.Trim())
            : NumberSpelling.IsWhole(cell) ? Conventions.None
            : NumberSpelling.Readings(NumberSpelling.WithLeadingMinus(cell.Trim()));
        Known |= readings is Conventions.OfNumbers or Conventions.OfDates ? Conventions.None : readings;
    }

    /// <summary>A column that has shown nothing itself follows the rest of the file.</summary>
    public void Settle(Conventions ofTheFile) => Known = Known == Conventions.None ? ofTheFile : Known;

    /// <param name="cell">The cell's text.</param>
    /// <param name="value">Receives its value.</param>
    /// <returns>Null, or a sentence that names the input and says what to change.</returns>
    public string? Read(ReadOnlySpan<char> cell, ref Value value)
    {
        var text = FormulaGuard.Unguard(cell).Trim();
        var doubt = _kind switch
        {
            Kind.Int or Kind.Decimal => NumberSpelling.MakePlain(ref text, Known, _buffer),
            Kind.Date => DateSpelling.MakePlain(ref text, Known, _buffer),
            _ => null,
        };
        return doubt is not null ? $"{input.Name} {doubt}" : input.Read(_kind == Kind.Bool ? SpeltOut(text) : text, ref value);
    }

    private static ReadOnlySpan<char> SpeltOut(ReadOnlySpan<char> flag) => flag switch
    {
        ['Y' or 'y' or 'T' or 't'] => "true",
        ['N' or 'n' or 'F' or 'f'] => "false",
        _ => flag,
    };
}
