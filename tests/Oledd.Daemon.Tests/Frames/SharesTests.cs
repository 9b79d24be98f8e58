using Oledd.Base;
using Oledd.Daemon.Scenes;
using Oledd.Graphics.Fonts;
using Oledd.Layers.Reading;
using Oledd.Values;

namespace Oledd.Daemon.Tests.Frames;

/// <summary>One user can't use up what users share.</summary>
public sealed class SharesTests : IDisposable
{
    private const uint Heavy = 1000;
    private const uint Light = 1001;

    private readonly VirtualDisplay _display = new("shift-every = never", "refresh-every = never");
    private readonly TemporaryFolder _folder = new();

    public void Dispose()
    {
        _display.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void A_users_fonts_refuse_only_that_users_next_and_only_while_they_are_used()
    {
        InstallFonts(40);
        _display.PutFile("file", Texts(first: 20, count: 16));
        Set("many", Texts(first: 0, count: 16), Heavy);
        Set("again", Texts(first: 0, count: 16).Replace("@12", "@13"), Heavy);
        Set("other", Texts(first: 16, count: 1), Light);

        var refusal = Assert.Throws<RefusalException>(() => Set("more", Texts(first: 17, count: 1), Heavy));
        Assert.Contains("bytes of fonts for one user", refusal.Message);

        _display.Put("many", "{}", Heavy);
        _display.Put("again", "{}", Heavy);
        Set("more", Texts(first: 17, count: 16), Heavy);
    }

    [Fact]
    public void One_layer_cannot_load_more_than_a_share_of_fonts()
    {
        InstallFonts(17);
        var refusal = Assert.Throws<FieldException>(() => Set("many", Texts(first: 0, count: 17), Heavy));
        Assert.Contains("bytes of fonts in a layer", refusal.Message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Users_with_too_many_graphs_wipe_no_history_of_another_or_of_a_layer_file(uint heavyUsers)
    {
        _display.Values.Publish(
            new Dictionary<string, PublishedValue> { ["a"] = new("1", Moment.Never), ["b"] = new("1", Moment.Never) });
        _display.Put("light", Graphs(y: 0, ["a"]), Light);
        _display.PutFile("file", Graphs(y: 1, ["b"]));
        _display.Run(seconds: 4);
        for (uint layer = 0; layer < 17 * heavyUsers; layer++)
        {
            string json = Graphs(y: 2, Enumerable.Range(0, 16).Select(graph => $"v{layer}.{graph}"));
            _display.Put($"heavy{layer}", json, user: 2000 + layer / 17);
        }

        _display.Run(seconds: 2);

        Assert.All(_display.Glass!.ToRows().Split('\n')[..2], row => Assert.StartsWith("######.", row));
    }

    [Fact]
    public void A_full_pool_frees_unused_entries_first_and_then_those_of_the_user_with_the_most()
    {
        List<string> dropped = [];
        var shares = new Shares<string>(share: 3, TimeSpan.FromSeconds(60), dropped.Add);
        bool Claim(string key, uint? user, int second) => shares.Claim(key, user, TimeSpan.FromSeconds(second));
        Assert.True(Claim("old", 1, 0) && Claim("file", null, 0));
        Assert.True(Claim("a", 2, 70) && Claim("b", 2, 70) && Claim("c", 2, 70));
        Assert.False(Claim("d", 2, 70));
        Assert.True(Claim("a", 3, 70) && Claim("e", 3, 70) && Claim("b", 2, 71));
        Assert.Empty(dropped);

        Assert.True(Claim("f", 4, 72));
        Assert.Equal(["old"], dropped);

        // User 2 gives up "a", which user 3 still holds.
        Assert.True(Claim("g", 4, 72));
        Assert.False(Claim("h", 4, 72));
        Assert.Equal(["old"], dropped);

        Assert.True(Claim("i", 5, 72));
        Assert.Equal(["old", "c"], dropped);
    }

    private static string Texts(int first, int count) =>
        Layer(Enumerable.Range(first, count).Select(n => $$"""{"type":"text","text":"a","font":"copy{{n}}@12"}"""));

    private static string Graphs(int y, IEnumerable<string> values) => Layer(values.Select(value =>
        $$"""{"type":"graph","value":"{{value}}","interval":"1s","x":0,"y":{{y}},"width":6,"height":1}"""));

    private static string Layer(IEnumerable<string> items) =>
        $$"""{"blend":"or","items":[{{string.Join(',', items)}}]}""";

    private void InstallFonts(int count)
    {
        FontEntry real = new FontLibrary(FontLibrary.DefaultFolders, []).Entries.First(f => f.Name == "DejaVuSansMono");
        for (int copy = 0; copy < count; copy++)
        {
            File.CreateSymbolicLink(_folder.PathTo($"copy{copy}.ttf"), real.Path!);
        }

        _display.Scene.Change(() => _display.Scene.Configure(_display.Scene.Settings, new([_folder.Root], []), []));
    }

    private void Set(string name, string json, uint user)
    {
        _display.Put(name, json, user);
        Quota.RequireFit(_display.Scene.Layers, user, panelCount: 1);
    }
}
