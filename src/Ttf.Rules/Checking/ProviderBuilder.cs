using Ttf.Rules.Compiling;
using Ttf.Rules.Model;
using Ttf.Rules.Running;

namespace Ttf.Rules.Checking;

/// <summary>The one road from statements to a running provider, for C# classes and rule files alike.</summary>
internal static class ProviderBuilder
{
    /// <returns>Null if the source has problems. A failing example is a problem too, but leaves a provider to extend.</returns>
    public static RuleProvider? Build(ProviderSource source, RuleProvider? parent, MachineCode code, Problems problems)
    {
        var scope = Declarations.Scope(source, parent, problems);
        if (scope.Count > Limits.Declarations || HasTooManyRules(source, source.Statements.OfType<Rule>().Count(), problems))
        {
            return null;
        }

        var fields = scope.Values.OrderBy(field => field.Slot).ToArray();
        var terms = new TermChecker(scope, source.UnreadNames, problems);
        var (rules, printer, merge) = (new RuleChecker(terms, problems), new RulePrinter(scope), new RuleMerge(parent, problems));
        var examples = new List<CheckedExample>();
        foreach (var statement in source.Statements.TakeWhile(_ => !problems.IsFull))
        {
            switch (statement)
            {
                case Rule written when rules.Check(written) is var (rule, target):
                    merge.Add(new CheckedRule(rule, target, source.Name, printer.Print(rule)));
                    break;
                case Drop drop:
                    merge.Drop(drop);
                    break;
                case Example written when CheckedExample.Check(written, fields, terms, problems) is { } example:
                    examples.Add(example);
                    break;
            }
        }

        var targets = fields.Where(field => field.Role != Role.Input).Select(field => merge.TargetFor(field, code)).ToArray();
        ReportTargetsWithNoRule(source, parent, targets, problems);
        new Circles(source.Name, targets, problems).Report();
        if (HasTooManyRules(source, targets.Sum(target => target.Rules.Count), problems) || problems.Any)
        {
            return null;
        }

        var provider = new RuleProvider(source.Name, fields, targets)
        {
            Parent = parent,
            Description = source.Description,
            NamedRules = merge.NamedRules,
            Examples = [.. examples.Where(example => example.Expected.Count > 0).Select(example => example.Inputs)],
        };
        examples.ForEach(example => example.Run(provider, problems));
        return provider;
    }

    private static bool HasTooManyRules(ProviderSource source, int count, Problems problems)
    {
        if (count > Limits.Rules)
        {
            problems.Add(
                source.Statements.OfType<Rule>().Last().Place,
                $"A provider can have at most 10,000 rules, inherited ones included, and this one has {count}.");
        }

        return count > Limits.Rules;
    }

    private static void ReportTargetsWithNoRule(ProviderSource source, RuleProvider? parent, Target[] targets, Problems problems)
    {
        // A target whose rule is merely faulty has been reported already, and so has an input outside base.
        var attempted = source.Statements
            .Select(statement => statement is Declaration { Role: Role.Input } input ? input.Name : (statement as Rule)?.Target?.Text)
            .Concat(source.UnreadNames).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var field in targets
            .Where(target => target is { Adds: false, Rules: [] })
            .Select(target => target.Field)
            .Where(field => !attempted.Contains(field.Name)))
        {
            var cause = source.Statements.First(statement => statement switch
            {
                Drop drop => parent?.NamedRules.GetValueOrDefault(drop.RuleName)?.Target.Slot == field.Slot,
                _ => (statement as Declaration)?.Name == field.Name && field.Slot >= (parent?.Fields.Count ?? 0),
            });
            problems.Add(cause.Place, $"{field.Name} has no rule{(cause is Drop ? " left" : "")}. Add one that sets it.");
        }
    }
}
