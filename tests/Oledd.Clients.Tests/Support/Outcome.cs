namespace Oledd.Clients.Tests.Support;

internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    /// <summary>The output of a program that must have succeeded without complaint.</summary>
    public string Succeeded()
    {
        Assert.Equal("", Errors);
        Assert.Equal(0, ExitCode);
        return Output;
    }

    public void Warned(string warning) => Assert.Equal((0, $"oledctl: {warning}\n"), (ExitCode, Errors));

    public void Failed(int exitCode, string cause)
    {
        Assert.Contains(cause, Errors, StringComparison.Ordinal);
        Assert.All(
            Errors.TrimEnd().Split('\n'), line => Assert.StartsWith("oledctl: ", line, StringComparison.Ordinal));
        Assert.Equal(exitCode, ExitCode);
    }
}
