using Ttf.Rules.Model;

namespace Ttf.Rules.Checking;

/// <summary>The problems of one file.</summary>
internal sealed class Problems(string path)
{
    private const int MostReported = 100;

    private readonly List<LoadProblem> _found = [];

    public bool Any => _found.Count > 0;

    /// <summary>Past this point more problems help nobody, and a file of garbage is not worth the time.</summary>
    public bool IsFull => _found.Count >= MostReported;

    public IEnumerable<LoadProblem> InOrder => _found.OrderBy(problem => (problem.Line, problem.Column));

    public void Add(Place place, string message)
    {
        if (!IsFull)
        {
            _found.Add(new LoadProblem(
                path, place, _found.Count < MostReported - 1 ? message : $"{message} Checking stopped after {MostReported} problems."));
        }
    }
}
