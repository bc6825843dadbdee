using System.Collections.Immutable;
using Ttf.Rules.Model;
using Ttf.Rules.Values;

namespace Ttf.Rules.Running;

/// <summary>A provider made of rules, merged with its parents'.</summary>
internal sealed class RuleProvider : Provider
{
    private readonly Target[] _targets;
    private readonly int _firstTarget;
    private readonly int _outputCount;
    private readonly Failure[] _noRule;

    /// <param name="name">The provider's name.</param>
    /// <param name="fields">Every field, by slot.</param>
    /// <param name="targets">The outputs and lets, by slot.</param>
    public RuleProvider(string name, Field[] fields, Target[] targets)
        : base(name)
    {
        (Fields, _targets, _firstTarget) = (fields, targets, fields.Length - targets.Length);
        _noRule = [.. fields.Where(field => field.Role == Role.Output).Select(output => Failure.NoRule(output.Name))];
        _outputCount = _noRule.Length;
    }

    public IReadOnlyList<Field> Fields { get; }

    public IReadOnlyList<Target> Targets => _targets;

    public required RuleProvider? Parent { get; init; }

    public required string? Description { get; init; }

    public required ImmutableDictionary<string, CompiledRule> NamedRules { get; init; }

    /// <summary>The inputs of those of its own examples that give an answer.</summary>
    public required IReadOnlyList<Value[]> Examples { get; init; }

    public IEnumerable<CompiledRule> Rules => _targets.SelectMany(target => target.Rules);

    /// <remarks>
    /// A rule that needs a value not yet known halts, and runs again once that value is worked out.
    /// So a chain of 500 lets takes no more stack than one.
    /// </remarks>
    public override Failure? Evaluate(Worksheet sheet)
    {
        var progress = sheet.Progress;
        sheet.Halt = Halt.None;
        for (var i = 0; i < _targets.Length; i++)
        {
            progress[_firstTarget + i] = default;
        }

        for (var output = _firstTarget; output < _firstTarget + _outputCount; output++)
        {
            var slot = output;
            while (!progress[output].IsKnown)
            {
                if (_targets[slot - _firstTarget].Resume(sheet) is { } failure)
                {
                    return failure;
                }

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
                    return slot == output ? _noRule[output - _firstTarget] : NoRuleOnTheWay(slot, output);
                }
            }
        }

        return null;
    }

    private Failure NoRuleOnTheWay(int slot, int output) => Failure.NoRule($"{Fields[slot].Name}, which {Fields[output].Name} needs,");
}
