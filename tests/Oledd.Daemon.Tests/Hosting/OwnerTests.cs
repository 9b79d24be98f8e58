using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Hosting;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;
using Oledd.Panels;
using Oledd.Protocol;

namespace Oledd.Daemon.Tests.Hosting;

/// <summary>Reload, suspend, stop and bugs, each made to meet another at the worst moment.</summary>
public sealed class OwnerTests
{
    // A fault here is mostly a hang.
    private const int Limit = 120_000;

    private const string Turned = "[panel]\nrotation = 180";
    private const string Left = "[panel left]\n";
    private const string Right = "[panel right]\n";

    private static readonly Caller Root = InProcessDaemon.User(0);

    private readonly ConcurrentQueue<ScriptedOutput> _outputs = [];
    private readonly Gate _gate = new();
    private Action? _beforeOpening;

    [Fact(Timeout = Limit)]
    public async Task A_client_that_waits_during_a_reload_is_answered_by_the_new_driver()
    {
        await using InProcessDaemon daemon = await StartAsync();
        Display display = daemon.Displays.All[0];
        HoldPowerDown(Output(0));
        Task reload = daemon.ReloadAsync(Turned);
        await _gate.Reached;

        await daemon.CallAsync(Root, "layer.set", """{"name":"a"}""");
        Task<ChangeResult> whileStopping = display.ShownAsync(Root.User, TimeProvider.System);
        var between = new Gate();
        _beforeOpening = between.Pass;
        _gate.Open();
        await between.Reached;
        Task<ChangeResult> withNoDriver = display.ShownAsync(Root.User, TimeProvider.System);

        Assert.False(whileStopping.IsCompleted || withNoDriver.IsCompleted);
        between.Open();
        await reload;
        Assert.All(await Task.WhenAll(whileStopping, withNoDriver), result => Assert.True(result.Shown));
        Assert.Equal(PanelState.On, Output(1).Status.State);
    }

    [Fact(Timeout = Limit)]
    public async Task A_client_that_waits_for_a_panel_that_a_reload_removes_is_told_that_it_is_absent()
    {
        await using InProcessDaemon daemon = await StartAsync(Left + Right);
        Display right = daemon.Displays.All[1];
        HoldPowerDown(Output(1));
        Task reload = daemon.ReloadAsync(Left);
        await _gate.Reached;
        right.Scene.Touch();
        Task<ChangeResult> shown = right.ShownAsync(Root.User, TimeProvider.System);

        _gate.Open();
        await reload;

        Assert.Equal("absent", (await shown.WaitAsync(Eventually.Patience)).Reason);
    }

    [Theory(Timeout = Limit)]
    [InlineData(false, PanelState.On)]
    [InlineData(true, PanelState.Off)]
    public async Task A_resume_or_suspend_in_the_middle_of_a_reload_counts_for_every_panel(
        bool suspends, PanelState expected)
    {
        await using InProcessDaemon daemon = await StartAsync(Left);
        await daemon.Displays.SetSuspendedAsync(!suspends);
        _beforeOpening = _gate.Pass;
        Task reload = daemon.ReloadAsync(Left + Right);
        await _gate.Reached;

        Task change = daemon.Displays.SetSuspendedAsync(suspends);
        _gate.Open();
        await Task.WhenAll(reload, change);

        Assert.Equal([expected, expected], _outputs.Select(output => output.Status.State));
    }

    [Fact(Timeout = Limit)]
    public async Task A_stop_during_a_slow_reload_powers_down_at_once_and_the_reload_lights_nothing()
    {
        await using InProcessDaemon daemon = await StartAsync(Left);
        _beforeOpening = _gate.Pass;
        Task reload = daemon.ReloadAsync(Left + Right + "farewell = Bye");
        await _gate.Reached;

        ValueTask stop = daemon.Displays.DisposeAsync();
        Eventually.True(() => Output(0).IsDisposed);
        _gate.Open();
        await reload;
        await stop;

        Assert.Equal(PanelState.Off, Output(0).Status.State);
        Assert.Equal([PowerGoal.Off], Output(1).Goals);
    }

    [Fact(Timeout = Limit)]
    public async Task A_stop_does_not_wait_for_a_stuck_panel_to_power_the_others_down_and_later_reloads_do_nothing()
    {
        await using InProcessDaemon daemon = await StartAsync(Left + Right);
        HoldPowerDown(Output(1));
        Task reload = daemon.ReloadAsync(Left + Right + "rotation = 180");
        await _gate.Reached;

        ValueTask stop = daemon.Displays.DisposeAsync();
        await reload.WaitAsync(Eventually.Patience);
        Eventually.True(() => Output(0).IsDisposed);
        _gate.Open();
        await stop;
        await daemon.ReloadAsync(Turned);

        Assert.Equal([PanelState.Off, PanelState.Off], _outputs.Select(output => output.Status.State));
        Assert.DoesNotContain(daemon.Log.Lines, line => line.Contains("Reloaded"));
    }

    [Fact(Timeout = Limit)]
    public async Task A_suspend_does_not_wait_for_a_panel_that_is_stuck_in_a_reload()
    {
        await using InProcessDaemon daemon = await StartAsync(Left + Right);
        HoldPowerDown(Output(1));
        Task reload = daemon.ReloadAsync(Left + Right + "rotation = 180");
        await _gate.Reached;

        Task suspend = daemon.Displays.SetSuspendedAsync(true);
        Eventually.True(() => Output(0).Status.State == PanelState.Off);
        _gate.Open();
        await Task.WhenAll(reload, suspend);

        Assert.DoesNotContain(PowerGoal.On, Output(2).Goals);
    }

    [Fact(Timeout = Limit)]
    public async Task After_a_reload_that_breaks_halfway_nobody_waits_for_ever_and_the_next_one_lights_the_panel()
    {
        await using InProcessDaemon daemon = await StartAsync();
        daemon.ExpectedBugs = ["reloading: DivideByZeroException"];
        _beforeOpening = () => throw new DivideByZeroException();

        await Assert.ThrowsAsync<DivideByZeroException>(() => daemon.ReloadAsync(Turned));

        Assert.Equal("absent", (string?)(await SetLayerAsync(daemon, "main"))["reason"]);
        _beforeOpening = null;
        await daemon.ReloadAsync("");
        Assert.True((bool)(await SetLayerAsync(daemon, "main"))["shown"]!);
    }

    [Fact(Timeout = Limit)]
    public async Task A_value_makes_a_frame_only_on_the_panel_that_shows_it_also_after_a_reload()
    {
        await using InProcessDaemon daemon = await StartAsync(Left + Right);
        const string layer = """{"name":"a","panel":"right","wait":true,"items":[{"type":"bar","value":"a"}]}""";
        await daemon.CallAsync(Root, "layer.set", layer);
        await daemon.ReloadAsync(Left + Right + "rotation = 180");
        await SetLayerAsync(daemon, "right");
        long[] before = [.. daemon.Displays.All.Select(display => display.Scene.Version)];

        await daemon.CallAsync(Root, "value.set", """{"name":"a","value":1}""");

        Assert.Equal([before[0], before[1] + 1], daemon.Displays.All.Select(display => display.Scene.Version));
    }

    [Fact(Timeout = Limit)]
    public async Task A_client_that_waits_for_values_that_nothing_shows_is_still_kept_to_the_frame_rate()
    {
        var time = new FakeTimeProvider();
        await using InProcessDaemon daemon = await StartAsync("[panel]\nmax-fps = 1", time);
        Caller caller = InProcessDaemon.User(0);
        using var parameters = JsonDocument.Parse("""{"name":"a","value":1,"wait":true}""");

        Task[] replies = [Set(), Set(), Set()];

        await replies[0];
        time.Advance(TimeSpan.FromSeconds(1));
        await replies[1];
        Assert.False(replies[2].IsCompleted);
        Assert.Equal(1, daemon.Displays.All[0].Runner.Loop.Meter.Shown);

        Task Set() => ((Deferred)daemon.Dispatcher.Start(caller, "value.set", parameters.RootElement)).Ready;
    }

    [Fact(Timeout = Limit)]
    public async Task A_bug_on_a_frame_thread_powers_that_panel_down_is_reported_once_and_the_panel_starts_afresh()
    {
        var time = new FakeTimeProvider { AutoAdvanceAmount = TimeSpan.FromMilliseconds(1) };
        await using InProcessDaemon daemon = await StartAsync(Left + Right, time);
        daemon.ExpectedBugs = ["panel left: DivideByZeroException"];

        for (int failing = 0; failing <= 3; failing += 3)
        {
            Output(failing).BeforeStep = _ => throw new DivideByZeroException();
            Assert.Equal("absent", (string?)(await SetLayerAsync(daemon, "left"))["reason"]);
            await daemon.Displays.All[0].Runner.Ended;

            JsonNode status = (await daemon.CallAsync(Root, "status"))["result"]!;
            Assert.Equal("absent", (string?)status["state"]);
            Assert.Equal(daemon.ExpectedBugs, status["internal_errors"]!.AsArray().Select(line => (string?)line));
            Assert.Equal([PowerGoal.Asleep, PowerGoal.Off], _outputs.Last().Goals);
            Assert.True((bool)(await SetLayerAsync(daemon, "right"))["shown"]!);

            Eventually.True(() =>
            {
                time.Advance(TimeSpan.FromSeconds(1));
                return daemon.Displays.All[0].State == PanelState.On;
            });
            Assert.True((bool)(await SetLayerAsync(daemon, "left"))["shown"]!);
        }

        Assert.Single(daemon.Log.Lines, line => line.Contains("Internal error in panel left"));
    }

    [Fact(Timeout = Limit)]
    public async Task A_real_driver_that_has_failed_is_replaced_by_one_that_darkens_the_glass()
    {
        var glass = new Panels.Emulation.EmulatedPanel(Settings.Panel().Hardware, TimeProvider.System);
        await using var daemon = new InProcessDaemon(
            open: hardware => new PanelDriver(hardware, TimeProvider.System, glass));
        daemon.ExpectedBugs = ["panel main: DivideByZeroException"];
        await SetLayerAsync(daemon, "main");
        Assert.NotNull(glass.ReadGlass());

        daemon.Displays.Events.Subscribe(
            this, [EventNames.FrameShown, EventNames.PowerChanged], panel: null, _ => throw new DivideByZeroException());
        await SetLayerAsync(daemon, "main");
        await daemon.Displays.All[0].Runner.Ended;

        Assert.Null(glass.ReadGlass());
        Assert.Empty(glass.Violations);
    }

    [Fact(Timeout = Limit)]
    public async Task An_exception_that_nothing_caught_ends_the_service_through_its_usual_stop()
    {
        using var folder = new TemporaryFolder();
        string configuration = $"[daemon]\nsocket = {folder.PathTo("socket")}\nstate-dir = {folder.Root}\ndbus = none";
        var source = new ConfigurationSource(folder.Write("oledd.conf", configuration), []);
        var output = new ScriptedOutput();
        using var service = new DaemonService(source, _ => output, TimeProvider.System, new RecordingLog());
        await service.StartAsync(CancellationToken.None);
        Eventually.True(() => output.Status.State == PanelState.On);

        service.Crash(new DivideByZeroException());

        await Assert.ThrowsAsync<DivideByZeroException>(() => service.ExecuteTask!.WaitAsync(Eventually.Patience));
        await service.StopAsync(CancellationToken.None);
        Assert.Equal(PanelState.Off, output.Status.State);
    }

    private static async Task<JsonNode> SetLayerAsync(InProcessDaemon daemon, string panel) =>
        (await daemon.CallAsync(Root, "layer.set", $$"""{"name":"a","panel":"{{panel}}","wait":true}"""))["result"]!;

    private ScriptedOutput Output(int index) => _outputs.ElementAt(index);

    private void HoldPowerDown(ScriptedOutput output) => output.BeforeStep = goal =>
    {
        if (goal == PowerGoal.Off)
        {
            _gate.Pass();
        }
    };

    private async Task<InProcessDaemon> StartAsync(string configuration = "", TimeProvider? time = null)
    {
        var daemon = new InProcessDaemon(configuration, Open, time);
        await Task.WhenAll(daemon.Displays.All.Select(display => display.CaughtUp(user: null)));
        return daemon;

        IOutput Open(PanelSettings hardware)
        {
            _beforeOpening?.Invoke();
            var output = new ScriptedOutput();
            _outputs.Enqueue(output);
            return output;
        }
    }
}
