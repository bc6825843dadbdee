using System.Linq.Expressions;
using Ttf.Rules.Running;
using static System.Linq.Expressions.Expression;

namespace Ttf.Rules.Compiling;

/// <summary>
/// Has the runtime compile one calculation's targets. One method for all of a target's rules runs fastest, but takes
/// around a millisecond a rule to compile, so long targets and late ones use <see cref="SharedCode"/> instead.
/// </summary>
internal sealed class MachineCode
{
    /// <summary>Also keeps a method's stack frame small.</summary>
    public const int MostCharactersInAMethod = 2000;

    private readonly SharedCode _shared = new();
    private int _rulesLeftToInline = 300;

    public RuleSearch For(CheckedRule[] rules)
    {
        if (rules.Length == 0 || rules.Length > _rulesLeftToInline || rules.Sum(rule => rule.Text.Length) > MostCharactersInAMethod)
        {
            return InTurn(Array.ConvertAll(rules, _shared.For));
        }

        _rulesLeftToInline -= rules.Length;
        return InOneMethod(rules);
    }

    private static RuleSearch InTurn(Func<Worksheet, bool>[] rules) => (sheet, from) =>
    {
        while (from < rules.Length && !rules[from](sheet) && sheet.Halt == Halt.None)
        {
            from++;
        }

        return from;
    };

    // InTurn, unrolled.
    private static RuleSearch InOneMethod(CheckedRule[] rules)
    {
        var (sheet, from) = (Parameter(typeof(Worksheet), "sheet"), Parameter(typeof(int), "from"));
        var hasHalted = NotEqual(Field(sheet, nameof(Worksheet.Halt)), Constant(Halt.None));
        Expression search = Constant(rules.Length);
        for (var index = rules.Length - 1; index >= 0; index--)
        {
            var stops = AndAlso(LessThanOrEqual(from, Constant(index)), OrElse(RuleCompiler.Compile(rules[index], sheet), hasHalted));
            search = Condition(stops, Constant(index), search);
        }

        return Lambda<RuleSearch>(search, sheet, from).Compile();
    }
}
