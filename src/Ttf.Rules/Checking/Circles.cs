using Ttf.Rules.Model;
using Ttf.Rules.Running;

namespace Ttf.Rules.Checking;

/// <summary>Finds values that depend on each other, and points at the provider's own rule that closes each circle.</summary>
internal sealed class Circles(string provider, Target[] targets, Problems problems)
{
    private readonly HashSet<Target> _visited = [];
    private readonly List<Target> _path = [];

    public void Report() => Array.ForEach(targets, Visit);

    private void Visit(Target target)
    {
        if (_visited.Add(target))
        {
            _path.Add(target);
            Array.ForEach(target.Needs, slot => Visit(targets[slot - targets[0].Field.Slot]));
            _path.RemoveAt(_path.Count - 1);
        }
        else if (!problems.IsFull && _path.IndexOf(target) is >= 0 and var start)
        {
            Report([.. _path[start..], target]);
        }
    }

    private void Report(Target[] circle)
    {
        var culprit = circle.Zip(circle[1..])
            .SelectMany(link => link.First.Rules.Where(rule => rule.Provider == provider && rule.Needs.Contains(link.Second.Field.Slot)))
            .FirstOrDefault();
        problems.Add(culprit?.Place ?? Place.Start, circle.Length == 2
            ? $"{circle[0].Field.Name} depends on itself, in a circle. A rule cannot use the value that it sets, not even its parent's: put that in a let."
            : $"These values depend on each other in a circle: {string.Join(" needs ", circle.Select(target => target.Field.Name))}.");
    }
}
