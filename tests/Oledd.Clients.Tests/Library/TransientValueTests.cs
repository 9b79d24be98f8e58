using Oledd.Client;
using Oledd.Protocol;

namespace Oledd.Clients.Tests.Library;

public class TransientValueTests(SharedDaemon daemon) : DaemonTest(daemon)
{
    [Fact]
    public async Task A_value_outlives_its_first_client_if_another_has_set_it()
    {
        OleddClient first = await ConnectAsync();
        OleddClient second = await ConnectAsync();
        await first.SetTransientValueAsync("go.own", 1);
        await first.SetTransientValueAsync("go.taken", "same");
        await first.SetTransientValueAsync("go.kept", "same");
        await second.SetTransientValueAsync("go.taken", "same");
        await second.SetValueAsync("go.kept", "same");

        await first.DisposeAsync();
        await Soon.EqualAsync("go.kept=same go.taken=same", () => ValuesAsync("go."));
        await second.DisposeAsync();
        await Soon.EqualAsync("go.kept=same", () => ValuesAsync("go."));
    }

    [Fact]
    public async Task A_client_that_comes_and_goes_does_not_take_the_values_of_another()
    {
        OleddClient feed = await ConnectAsync();
        OleddClient visitor = await ConnectAsync();
        await feed.SetTransientValueAsync("both.shared", "same");
        await visitor.SetTransientValueAsync("both.shared", "same");
        await visitor.SetTransientValueAsync("both.own", 1);

        await visitor.DisposeAsync();
        await Soon.EqualAsync("both.shared=same", () => ValuesAsync("both."));
        await feed.DisposeAsync();
        await Soon.EqualAsync("", () => ValuesAsync("both."));
    }

    [Fact]
    public async Task The_glass_follows_when_it_goes()
    {
        string dash = await PictureOfAsync(new TextItem { Template = "{shown}" });
        OleddClient other = await ConnectAsync();
        await other.SetTransientValueAsync("shown", "here");
        await Oled.SetLayerAsync("a", new LayerFields { Items = [new TextItem { Template = "{shown}" }] }, wait: true);
        Assert.NotEqual(dash, await GlassAsync());

        await other.DisposeAsync();

        await Soon.EqualAsync(dash, () => GlassAsync());
    }

    [Fact]
    public async Task After_a_crash_the_client_sets_again_what_it_has_not_withdrawn()
    {
        await using OleddClient other = await ConnectAsync();
        await other.SetTransientValueAsync("back.text", "old");
        await other.SetTransientValueAsync("back.text", "new", TimeSpan.FromHours(1), wait: true);
        await other.SetTransientNumbersAsync("back.list", [1, 2]);
        await other.SetTransientValueAsync("back.removed", 1);
        await other.RemoveValueAsync("back.removed");
        await other.SetTransientValueAsync("back.lost", 1);
        await Oled.RemoveValueAsync("back.lost");
        await Assert.ThrowsAsync<OleddException>(() => other.RemoveValueAsync("back.lost"));

        KillDaemon();
        Daemon.Start();
        await other.SyncAsync();

        Assert.Equal("back.list=1 2 back.text=new", await ValuesAsync("back."));
        ValueInfo text = (await Oled.ListValuesAsync()).Values.Single(value => value.Name == "back.text");
        Assert.True(text is { Transient: true, Ttl: < 3600 });
    }

    [Fact]
    public async Task After_a_crash_the_client_sets_again_only_what_replaced_the_rest()
    {
        await using OleddClient other = await ConnectAsync();
        ValueChange[] first =
            [ValueChange.Set("all.j.0", 1), ValueChange.Set("all.jo", "x"), ValueChange.Set("all.k", 1)];
        await other.ReplaceValuesAsync([], first, transient: true);
        ValueChange[] second = [ValueChange.SetNumbers("all.j.1", [1, 2]), ValueChange.Remove("all.k")];
        await other.ReplaceValuesAsync(["all.j"], second, TimeSpan.FromHours(1), transient: true);

        KillDaemon();
        Daemon.Start();
        await other.SyncAsync();

        Assert.Equal("all.j.1=1 2 all.jo=x", await ValuesAsync("all."));
    }

    [Fact]
    public async Task It_is_not_saved_and_neither_is_the_value_that_it_replaced()
    {
        await using (OleddClient other = await ConnectAsync())
        {
            await other.SetValueAsync("saved.yes", 1);
            await other.SetValueAsync("saved.no", 1);
            await other.SetTransientValueAsync("saved.no", 1);
            Daemon.Stop();
        }

        Daemon.Start();

        Assert.Equal("saved.yes=1", await ValuesAsync("saved."));
    }

    private async Task<string> ValuesAsync(string prefix)
    {
        IEnumerable<ValueInfo> values = (await Oled.ListValuesAsync()).Values
            .Where(value => value.Name.StartsWith(prefix, StringComparison.Ordinal));
        return string.Join(' ', values.Select(value => $"{value.Name}={value.Value}"));
    }
}
