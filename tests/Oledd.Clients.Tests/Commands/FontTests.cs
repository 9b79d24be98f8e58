namespace Oledd.Clients.Tests.Commands;

public sealed class FontTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Fonts_are_listed_with_a_sample()
    {
        string listed = (await RunAsync("oledctl fonts sans-8 --text 4 --style ascii")).Succeeded();
        Assert.Equal(
            "sans-8  9 rows  built in\n.....\n.....\n..#..\n.##..\n#.#..\n####.\n..#..\n..#..\n.....\n", listed);
        Assert.StartsWith("FontAwesome@14  ", (await RunAsync("oledctl fonts awesome@14")).Succeeded());
        Assert.Contains("\nDejaVuSans@SIZE\n", (await RunAsync("oledctl fonts --names")).Succeeded());
    }

    [Theory]
    [InlineData("libfreetype.so.6", "DejaVuSans@12", "a", "install libfreetype6")]
    [InlineData("libharfbuzz.so.0", "DejaVuSans@12", "a", "install libharfbuzz0b")]
    [InlineData("libfribidi.so.0", "6x10", "אב", "install libfribidi0")]
    public async Task A_missing_library_is_named_only_when_it_is_needed(
        string library, string font, string text, string advice)
    {
        // The loader stops at an empty file of that name.
        _folder.Write($"lib/{library}", "");
        _folder.Write("plain.json", """{"items":[{"type":"text","text":"é漢"}]}""");
        _folder.Write("needy.json", $$"""{"items":[{"type":"text","text":"{{text}}","font":"{{font}}"}]}""");
        const string preview = "LD_LIBRARY_PATH=lib oledctl preview";

        Assert.Equal("", (await RunAsync($"{preview} plain.json out.png 2>&1")).Succeeded());
        string said = (await RunAsync($"{preview} needy.json out.png 2>&1 || true")).Succeeded();
        Assert.Single(said.Split('\n'), line => line.Contains(advice, StringComparison.Ordinal));
    }

    private Task<Outcome> RunAsync(string line) => Shell.RunAsync(_folder.PathTo("none.sock"), line);
}
