using Ttf.Rules.Compiling;
using Ttf.Rules.Model;
using Ttf.Rules.Values;

namespace Ttf.Rules.Running;

/// <summary>An output or a let, with the rules in force for it in the order in which they are tried.</summary>
internal sealed class Target(Field declared, bool adds, CompiledRule[] rules)
{
    private readonly int _slot = declared.Slot;

    public Field Field => declared;

    /// <summary>Set with <c>+=</c>, so every rule that holds counts.</summary>
    public bool Adds => adds;

    public IReadOnlyList<CompiledRule> Rules => rules;

    /// <summary>The slots that it can come to need. Nothing after an <c>=</c> rule that always applies is ever tried.</summary>
    public int[] Needs { get; } =
        [.. rules.Take(!adds && Array.FindIndex(rules, rule => rule.AlwaysApplies) is >= 0 and var last ? last + 1 : rules.Length)
            .SelectMany(rule => rule.Needs).Distinct()];

    /// <summary>Tries the rules from where it last stopped, until the value is known, a rule waits, or none is left.</summary>
    public Failure? Resume(Worksheet sheet)
    {
        ref var progress = ref sheet.Progress[_slot];
        if (adds && progress.NextRule == 0)
        {
            Empty(ref sheet.Values[_slot]);
        }

        for (var next = progress.NextRule; next < rules.Length; next++)
        {
            var rule = rules[next];
            var applies = rule.Run(sheet);
            if (applies && adds && sheet.Halt == Halt.None)
            {
                Add(sheet);
            }

            if (sheet.Halt != Halt.None)
            {
                progress.NextRule = next;
                return sheet.Halt == Halt.Waiting ? null : rule.FailureFor(sheet.Halt);
            }

            if (applies)
            {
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
        ref var total = ref sheet.Values[_slot];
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

    private void Explain(CompiledRule rule, Worksheet sheet)
    {
        if (rule.Effect != Effect.Stop)
        {
            sheet.Steps!.Add(new Step(rule, rule.Effect == Effect.Refuse ? null : adds ? sheet.Addend : sheet.Values[_slot]));
        }
    }
}
