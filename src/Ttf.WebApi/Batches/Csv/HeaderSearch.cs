using System.Text.RegularExpressions;
using Ttf.Rules.Running;
using Ttf.WebApi.Http;

namespace Ttf.WebApi.Batches.Csv;

/// <summary>Finds the separator and the header together: the reading under which one row names the most inputs.</summary>
internal static partial class HeaderSearch
{
    private const int RowsSearched = 50;

    /// <returns>The style so far, and how many rows that are not empty stand above the header.</returns>
    public static (CsvStyle Style, int RowsAbove) Find(Upload upload, Calculation calculation)
    {
        var start = upload.Start;
        var declared = SeparatorLine.Match(start);
        var names = new InputNames(calculation);

        // Only a file with one column ties on both names and width. Its decimal commas then look like surplus cells.
        var (separator, header) = (declared.Success ? declared.Groups[1].Value : ",;\t|")
            .Select(separator => (Separator: separator, Header: BestRow(upload, separator, names, skipped: declared.Success ? 1 : 0)))
            .MaxBy(reading => (reading.Header.Names, reading.Header.Width, -reading.Header.WiderRows));
        var newLine = start.IndexOf('\n') is > 0 and var end && start[end - 1] == '\r' ? "\r\n" : "\n";
        return (CsvStyle.For(upload) with { Separator = separator, HasSeparatorLine = declared.Success, NewLine = newLine }, header.Index);
    }

    private static (int Index, int Names, int Width, int WiderRows) BestRow(Upload upload, char separator, InputNames names, int skipped)
    {
        var best = (Index: skipped, Names: 0, Width: 0, WiderRows: 0);
        try
        {
            var records = new CsvRecords(upload, separator);
            for (var index = 0; index < RowsSearched && records.MoveNext(); index++)
            {
                var named = records.Cells().Select(names.Find).OfType<object>().Distinct().Count();
                if (index >= skipped
                    && (named > best.Names || best.Width == 0 || (names.Any && best.Names == 0 && best.Width == 1 && records.Filled > 1)))
                {
                    best = (index, named, records.Filled, 0);
                }
                else if (records.Filled > best.Width)
                {
                    best.WiderRows++;
                }
            }
        }
        catch (ProblemException)
        {
            // A wrong separator can make quotes look unclosed. Under the right one, the full pass reports the fault.
        }

        return best;
    }

    [GeneratedRegex("""\A\s*"?sep=([\t!#-/:-@^-`|~])"?[,;\t ]*[\r\n]""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine { get; }
}
