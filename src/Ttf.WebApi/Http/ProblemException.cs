namespace Ttf.WebApi.Http;

/// <summary>
/// Refuses a whole request from deep inside the reading of its body. A bad value or a failing row is a returned
/// value instead, because there can be millions of those.
/// </summary>
internal sealed class ProblemException(ApiProblem problem) : Exception(problem.Code)
{
    public ApiProblem Problem => problem;
}
