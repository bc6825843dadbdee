using System.ComponentModel;
using System.Text.Json.Serialization;
using Ttf.Rules.Running;
using Ttf.WebApi.Http;

namespace Ttf.WebApi.Calculations;

[Description("An answer, and the rules that gave it.")]
internal sealed record ExplanationView(
    string Provider,
    NamedValues Outputs,
    [property: Description("The rules that applied, in the order in which they took effect.")] IEnumerable<StepView> Steps);

[Description("A rule that applied.")]
internal sealed record StepView(
    string Target,
    [property: Description("What the rule set or added. Null if it refused the request.")]
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] TypedValue? Value,
    string Rule,
    [property: Description("The provider that wrote the rule.")] string Provider)
{
    public static StepView Of(Step step) =>
        new(
            step.Rule.Target.Name,
            step.Value is { } value ? new TypedValue(step.Rule.ValueType, value) : null,
            step.Rule.Text,
            step.Rule.Provider);
}
