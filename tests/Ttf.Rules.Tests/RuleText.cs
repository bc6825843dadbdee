using System.Text;
using Ttf.Rules.Loading;
using Ttf.Rules.Running;

namespace Ttf.Rules.Tests;

/// <summary>Loads rules from text, where <c>;</c> ends a line, and answers in text.</summary>
internal static class RuleText
{
    /// <summary>The first text is base; each other starts with its provider's name and <c>::</c>.</summary>
    public static (Calculation? Calculation, LoadProblem[] Problems) Load(params string[] files) => CalculationLoader.Load(
        "test",
        [.. files.Select((text, i) => (i == 0 ? $"base::{text}" : text).Split("::", 2)).Select(file => File(file[0], Encoding.UTF8.GetBytes(file[1].Replace(';', '\n'))))],
        builtIn: null);

    public static RuleFile File(string provider, byte[] bytes) => new("test", $"{provider}.rules", bytes);

    public static Calculation Compile(params string[] files)
    {
        var (calculation, problems) = Load(files);
        Assert.That(problems, Is.Empty);
        return calculation!;
    }

    public static string[] ProblemsOf(params string[] files) => [.. Load(files).Problems.Select(problem => problem.ToString())];

    /// <returns>The outputs between commas, or the failure.</returns>
    public static string Ask(this Calculation calculation, string query = "", Worksheet? sheet = null)
    {
        var texts = new InputTexts(calculation);
        foreach (var pair in query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)))
        {
            texts.Add(pair[0], pair[1]);
        }

        sheet ??= calculation.NewWorksheet();
        return texts.Evaluate(sheet, out _)?.ToString() ?? string.Join(", ", calculation.Outputs.Select(output => output.Type.ToText(sheet.Values[output.Slot])));
    }

    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    public static string Lines(int count, Func<int, string> line) => string.Join(';', Enumerable.Range(0, count).Select(line));
}
