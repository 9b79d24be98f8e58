using System.Text.RegularExpressions;
using Oledd.Base;

namespace Oledd.Testing;

public static partial class HelpExamples
{
    /// <summary>For each of a command's examples, the arguments that a shell would give the program.</summary>
    /// <exception cref="InvalidOperationException">There is none, or one does not run the program.</exception>
    public static IEnumerable<string[]> Of(object command, string program) =>
        command is IHasExamples { Examples: [_, ..] examples }
            ? examples.Select(example => ArgumentsIn(example, program))
            : throw new InvalidOperationException($"{command} has no examples.");

    private static string[] ArgumentsIn(string example, string program)
    {
        string[] words = [.. Word().Matches(example).Select(word => word.Value).SkipWhile(word => word != program)];
        return words is []
            ? throw new InvalidOperationException($"This does not run {program}: {example}")
            : [.. words.Skip(1).TakeWhile(word => word is not ("|" or ">")).Select(word => word.Trim('\''))];
    }

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();
}
