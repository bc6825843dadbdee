using System.Text;
using nietras.SeparatedValues;
using Ttf.Rules;
using Ttf.Rules.Model;
using Ttf.Rules.Running;
using Ttf.Rules.Values;

namespace Ttf.WebApi.Batches.Csv;

/// <summary>Writes CSV in the style of an upload.</summary>
internal sealed class CsvOutput
{
    private const int BufferChars = 32 * 1024;

    private readonly SepWriter _writer;
    private readonly bool _hasDecimalComma;

    public CsvOutput(Stream output, CsvStyle style, IEnumerable<string> header)
    {
        var text = new StreamWriter(output, new UTF8Encoding(), BufferChars, leaveOpen: true) { NewLine = style.NewLine };
        text.Write(style.HasByteOrderMark ? "\uFEFF" : "");
        text.Write(style.HasSeparatorLine ? $"sep={style.Separator}{style.NewLine}" : "");
        _hasDecimalComma = style.HasDecimalComma;
        _writer = Sep.New(style.Separator).Writer(options => options with { WriteHeader = false, Escape = true, DisableColCountCheck = true, ColNotSetOption = SepColNotSetOption.Skip }).To(text);

        var line = NewLine();
        foreach (var name in header)
        {
            line.Add(name);
        }

        line.End();
    }

    public Line NewLine() => new(_writer.NewRow(), _hasDecimalComma);

    public void Finish() => _writer.Dispose();

    public ref struct Line(SepWriter.Row row, bool hasDecimalComma)
    {
        private readonly SepWriter.Row _row = row;
        private int _next;

        public void Add(scoped ReadOnlySpan<char> text) => _row[_next++].Set(FormulaGuard.IsNeeded(text) ? $"{FormulaGuard.Mark}{text}".AsSpan() : text);

        public void AddCells(IRows rows, int start, int end)
        {
            for (var column = start; column < end; column++)
            {
                Add(rows.Cell(column));
            }
        }

        /// <summary>A cell for each output, and one for the error.</summary>
        public void AddResult(Field[] outputs, Worksheet sheet, Failure? failure)
        {
            Span<char> buffer = stackalloc char[DecimalText.MaxLength];
            foreach (var output in outputs)
            {
                if (failure is null && output.Type.IsNumber)
                {
                    var digits = DecimalText.Format(output.Type.ToNumber(sheet.Values[output.Slot]), buffer);
                    digits.Replace('.', hasDecimalComma ? ',' : '.');
                    _row[_next++].Set(digits);
                }
                else
                {
                    Add(failure is null ? output.Type.ToText(sheet.Values[output.Slot]) : "");
                }
            }

            Add(failure?.ToString());
        }

        public readonly void End() => _row.Dispose();
    }
}
