using System.Runtime.CompilerServices;
using Ttf.Rules.Compiling;
using Ttf.Rules.Model;
using Ttf.Rules.Values;

namespace Ttf.Rules.Running;

/// <summary>Runs a target's rules from an index on, and gives that of the first that applies or halts, or else their count.</summary>
internal delegate int RuleSearch(Worksheet sheet, int from);

/// <summary>An output or a let, with the rules in force for it in the order in which they are tried.</summary>
internal sealed class Target(Field declared, bool adds, CheckedRule[] rules, MachineCode code)
{
    private readonly RuleSearch _search = code.For(rules);

    public Field Field => declared;

    public int Slot { get; } = declared.Slot;

    public Failure NoRule { get; } = Failure.NoRule(declared.Name);

    /// <summary>Set with <c>+=</c>, so every rule that holds counts.</summary>
    public bool Adds => adds;

    public IReadOnlyList<CheckedRule> Rules => rules;

    /// <summary>The slots that it can come to need. Nothing after an <c>=</c> rule that always applies is ever tried.</summary>
    public int[] Needs { get; } =
        [.. rules.Take(!adds && Array.FindIndex(rules, rule => rule.AlwaysApplies) is >= 0 and var last ? last + 1 : rules.Length)
            .SelectMany(rule => rule.Needs).Distinct()];

    /// <summary>Tries the rules from where it last stopped, until the value is known, a rule waits, or none is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Failure? Resume(Worksheet sheet)
    {
        ref var progress = ref sheet.Progress[Slot];
        if (adds && progress.NextRule == 0)
        {
            Empty(ref sheet.Values[Slot]);
        }

        for (var next = progress.NextRule; (next = _search(sheet, next)) < rules.Length; next++)
        {
            var rule = rules[next];
            if (adds && sheet.Halt == Halt.None)
            {
                Add(sheet);
            }

            if (sheet.Halt != Halt.None)
            {
                progress.NextRule = next;
                return sheet.Halt == Halt.Waiting ? null : rule.FailureFor(sheet.Halt);
            }

            if (sheet.Steps is not null)
            {
                Explain(rule, sheet);
            }

            if (!adds)
            {
                progress.IsKnown = rule.Effect == Effect.Set;
                return rule.Refusal;
            }
        }

        progress.IsKnown = adds;
        return null;
    }

    private void Empty(ref Value total)
    {
        (total.Number, total.Whole) = (0, 0);
        if (declared.Type.Kind == Kind.List)
        {
            (total.Items ??= []).Clear();
        }
    }

    private void Add(Worksheet sheet)
    {
        ref var total = ref sheet.Values[Slot];
        switch (declared.Type.Kind)
        {
            case Kind.List:
                total.Items!.Add(sheet.Addend.Text!);
                total.Whole++;
                break;
            case Kind.Int:
                total.Whole = Arithmetic.ToInt((long)total.Whole + sheet.Addend.Whole, sheet);
                break;
            default:
                total.Number = Arithmetic.Add(total.Number, sheet.Addend.Number, sheet);
                break;
        }
    }

    private void Explain(CheckedRule rule, Worksheet sheet)
    {
        if (rule.Effect != Effect.Stop)
        {
            sheet.Steps!.Add(new Step(rule, rule.Effect == Effect.Refuse ? null : adds ? sheet.Addend : sheet.Values[Slot]));
        }
    }
}
