using Oledd.Client;
using Oledd.Protocol;

namespace Oledd.Clients.Tests.Commands;

public class ThrottlingTests(SharedDaemon daemon) : DaemonTest(daemon)
{
    [Fact]
    public async Task Status_names_the_user_whose_layers_are_slow_to_draw()
    {
        Assert.Null((await Oled.GetStatusAsync()).Throttled);
        Assert.DoesNotContain("Throttled", await RunAsync("oledctl status"));
        var code = new QrItem { Text = new string('a', 256) };
        var slow = new LayerFields { Blend = BlendMode.Xor, Items = [.. Enumerable.Repeat(code, 4)] };
        LayerChange[] changes = [.. Enumerable.Range(0, 200).Select(number => LayerChange.Set($"slow{number}", slow))];
        using var patience = new CancellationTokenSource(Eventually.Patience);

        // A busy machine may let the debt lapse before it is seen, and a fast one may need several commits.
        IReadOnlyList<ThrottledUser>? throttled = null;
        string report = "";
        while (throttled is null || !report.Contains("Throttled"))
        {
            await Oled.CommitAsync(changes, wait: true, patience.Token);
            throttled = (await Oled.GetStatusAsync()).Throttled;
            report = throttled is null ? "" : await RunAsync("oledctl status");
        }

        long owner = (await LayersAsync())[0].Owner;
        Assert.Equal([new ThrottledUser { Owner = owner, Layers = 200 }], throttled);
        Assert.Matches($@"Throttled: +user {owner}, whose layers \(200\) are slow to draw", report);
    }
}
