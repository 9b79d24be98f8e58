namespace Oledd.Values.Kernel;

/// <summary>What a system call gave, or why it failed.</summary>
internal readonly record struct Outcome<T>(T? Result, string? Problem = null);

internal static class Outcome
{
    public const string NoPermission = "the daemon has no permission to read it";

    public static Outcome<T> Of<T>(Func<T> call)
    {
        try
        {
            return new Outcome<T>(call());
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new Outcome<T>(default, Explain(failure));
        }
    }

    public static string Explain(Exception failure) =>
        failure is UnauthorizedAccessException ? NoPermission : failure.Message;
}
