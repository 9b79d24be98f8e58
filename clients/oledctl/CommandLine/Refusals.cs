using System.CommandLine;
using Oledd.Client;

namespace Oledd.Control.CommandLine;

internal static class Refusals
{
    /// <summary>The daemon's message without the path to its field, which the user never typed.</summary>
    public static string Explain(this OleddException refusal, ParseResult given)
    {
        if (refusal.Field is not { } path || !refusal.Message.StartsWith($"{path}: ", StringComparison.Ordinal))
        {
            return refusal.Message;
        }

        string cause = refusal.Message[(path.Length + 2)..];
        string field = path.Split('.')[^1];
        string subject = given.Tokens.Any(token => token.Value == $"--{field}") ? $"--{field}" : $"the {field}";
        bool lacksSubject = cause.Split(' ')[0] is "must" or "has" or "is" or "goes";
        return lacksSubject ? $"{subject} {cause}" : cause;
    }
}
