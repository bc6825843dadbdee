using Ttf.Rules.Model;
using Ttf.Rules.Values;

namespace Ttf.Rules.Checking;

/// <summary>Checks one provider's own rules, from top to bottom.</summary>
internal sealed class RuleChecker(TermChecker terms, Problems problems)
{
    private Rule? _setAbove;
    private Field? _targetAbove;

    /// <returns>The rule with its names resolved and its target, or null if a problem has been reported.</returns>
    public (Rule Rule, Field Target)? Check(Rule rule)
    {
        if (rule.Effect == Effect.Stop)
        {
            if (_setAbove is null && !problems.Any)
            {
                problems.Add(
                    rule.Place, "'[other] => [error]' ends the rules for the target of the = rule above it, but there is none above.");
            }

            return _targetAbove is null ? null : (rule, _targetAbove);
        }

        var condition = rule.Condition is null ? null : terms.Check(rule.Condition, DataType.Bool, "A condition");
        var target = CheckTarget(rule);
        if (rule.Effect != Effect.Add)
        {
            (_setAbove, _targetAbove) = (rule, target);
        }

        var value = target is null ? null
            : terms.Check(
                rule.Value!, rule.Effect == Effect.Refuse || target.Type.Kind == Kind.List ? DataType.Text : target.Type, target.Name);
        return value is null || (condition is null && rule.Condition is not null)
            ? null
            : (rule with { Condition = condition, Target = rule.Target! with { Text = target!.Name }, Value = value }, target);
    }

    private Field? CheckTarget(Rule rule)
    {
        var target = terms.Find(rule.Target!);
        var objection = target switch
        {
            { Role: Role.Input } => $"{target.Name} is an input, and a rule can set only an output or a let.",
            { Type.Kind: Kind.List } when rule.Effect != Effect.Add => $"{target.Name} is a list, so it takes only +=.",
            { Type: { Kind: not Kind.List, IsNumber: false } } when rule.Effect == Effect.Add =>
                $"+= adds to a number or a list, but {target.Name} is {target.Type.Description}. Use =.",
            _ => null,
        };
        if (objection is null)
        {
            return target;
        }

        problems.Add(rule.Target!.Place, objection);
        return null;
    }
}
