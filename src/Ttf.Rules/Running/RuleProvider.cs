using System.Collections.Immutable;
using Ttf.Rules.Model;
using Ttf.Rules.Values;

namespace Ttf.Rules.Running;

/// <summary>A provider made of rules, merged with its parents'.</summary>
internal sealed class RuleProvider : Provider
{
    private readonly Target[] _targets;
    private readonly Target[] _outputs;

    /// <param name="name">The provider's name.</param>
    /// <param name="fields">Every field, by slot.</param>
    /// <param name="targets">The outputs and lets, by slot.</param>
    public RuleProvider(string name, Field[] fields, Target[] targets)
        : base(name) =>
            (Fields, _targets, _outputs) = (fields, targets, Array.FindAll(targets, target => target.Field.Role == Role.Output));

    public IReadOnlyList<Field> Fields { get; }

    public IReadOnlyList<Target> Targets => _targets;

    public required RuleProvider? Parent { get; init; }

    public required string? Description { get; init; }

    public required ImmutableDictionary<string, CheckedRule> NamedRules { get; init; }

    /// <summary>The inputs of those of its own examples that give an answer.</summary>
    public required IReadOnlyList<Value[]> Examples { get; init; }

    public IEnumerable<CheckedRule> Rules => _targets.SelectMany(target => target.Rules);

    public override Failure? Evaluate(Worksheet sheet)
    {
        var progress = sheet.Progress;
        sheet.Halt = Halt.None;
        foreach (var target in _targets)
        {
            progress[target.Slot] = default;
        }

        foreach (var output in _outputs)
        {
            ref var state = ref progress[output.Slot];
            if (!state.IsKnown && (output.Resume(sheet) ?? (state.IsKnown ? null : WorkOutWhatItNeeds(output, sheet))) is { } failure)
            {
                return failure;
            }
        }

        return null;
    }

    // A rule that needs a value not yet known halts, and runs again once that value is worked out.
    // So a chain of 500 lets takes no more stack than one.
    private Failure? WorkOutWhatItNeeds(Target output, Worksheet sheet)
    {
        var (progress, slot) = (sheet.Progress, output.Slot);
        while (!progress[output.Slot].IsKnown)
        {
            if (progress[slot].IsKnown)
            {
                slot = progress[slot].NeededBy;
            }
            else if (sheet.Halt == Halt.Waiting)
            {
                progress[sheet.Awaited].NeededBy = (short)slot;
                (slot, sheet.Halt) = (sheet.Awaited, Halt.None);
            }
            else
            {
                return slot == output.Slot ? output.NoRule : Failure.NoRule($"{Fields[slot].Name}, which {output.Field.Name} needs,");
            }

            if (_targets[slot - _targets[0].Slot].Resume(sheet) is { } failure)
            {
                return failure;
            }
        }

        return null;
    }
}
