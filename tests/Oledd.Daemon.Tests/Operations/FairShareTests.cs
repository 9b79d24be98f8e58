using System.Text.Json.Nodes;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;
using Oledd.Layers;
using Oledd.Layers.Reading;

namespace Oledd.Daemon.Tests.Operations;

public class FairShareTests
{
    private static readonly Caller Alice = InProcessDaemon.User(61_001);
    private static readonly Caller Bob = InProcessDaemon.User(61_002);

    [Fact]
    public async Task While_one_user_is_being_served_only_its_own_requests_wait()
    {
        await using var daemon = new InProcessDaemon();
        Task<string?> second;

        using (daemon.Dispatcher.LockUser(Alice))
        {
            second = daemon.RefusalAsync(InProcessDaemon.User(Alice.User), "layer.set", """{"name":"hers"}""");
            Assert.Null(await daemon.RefusalAsync(Bob, "layer.set", """{"name":"his","wait":true}"""));
            Assert.False(second.IsCompleted);
        }

        Assert.Null(await second);
    }

    [Fact]
    public async Task A_commit_is_built_outside_the_lock_and_keeps_what_others_did_meanwhile()
    {
        await using var daemon = new InProcessDaemon();
        Scene scene = daemon.Displays.All[0].Scene;
        await daemon.CallAsync(Alice, "layer.set", """{"name":"hers"}""");
        var meanwhile = new Queue<(Caller, string, string)>(
        [
            (InProcessDaemon.User(0), "layer.set", """{"name":"hers","y":7}"""),
            (Bob, "layer.set", """{"name":"his"}"""),
        ]);

        Apply(daemon, Alice, MoveSlowly);

        Assert.Equal(
            ["hers 5 7", "his 0 0"],
            scene.Layers.All.Select(owned => $"{owned.Name} {owned.Layer.X} {owned.Layer.Y}"));

        LayerStack MoveSlowly(LayerStack layers, Fields _, Request __)
        {
            (Caller other, string method, string parameters) = meanwhile.Dequeue();
            Assert.True(daemon.CallAsync(other, method, parameters).Wait(Eventually.Patience));
            OwnedLayer hers = layers.Find("hers")!;
            return layers.With(hers with { Layer = hers.Layer with { X = 5 } });
        }
    }

    [Fact]
    public async Task Root_gets_past_an_owner_who_keeps_redrawing_and_holds_up_only_that_owner()
    {
        await using var daemon = new InProcessDaemon();
        await daemon.CallAsync(Alice, "layer.set", """{"name":"hers"}""");
        var redraws = new List<Task>();

        Apply(daemon, InProcessDaemon.User(0), MoveSlowly);

        await Task.WhenAll(redraws);
        Layer hers = daemon.Displays.All[0].Scene.Layers.Find("hers")!.Layer;
        Assert.Equal((5, 3), (hers.X, hers.Y));

        LayerStack MoveSlowly(LayerStack layers, Fields _, Request __)
        {
            redraws.Add(daemon.CallAsync(Alice, "layer.set", $$"""{"name":"hers","y":{{redraws.Count + 1}}}"""));
            Task<JsonNode> his = daemon.CallAsync(Bob, "layer.set", """{"name":"his","wait":true}""");
            Assert.True(his.Wait(Eventually.Patience));
            Assert.True((bool)his.Result["result"]!["shown"]!);
            Assert.True(redraws.Count == 3 ? !redraws[^1].IsCompleted : redraws[^1].Wait(Eventually.Patience));
            OwnedLayer owned = layers.Find("hers")!;
            return layers.With(owned with { Layer = owned.Layer with { X = 5 } });
        }
    }

    [Fact]
    public void A_layer_that_a_commit_removes_and_makes_again_is_the_newest()
    {
        LayerStack original = LayerStack.Empty.With(Owned("a")).With(Owned("b"));
        LayerStack draft = original.Without(layer => layer.Name == "a").With(Owned("a"));

        LayerStack merged = original.With(Owned("c")).WithChanges(original, draft)!;

        Assert.Equal(["b", "c", "a"], merged.All.Select(layer => layer.Name));

        static OwnedLayer Owned(string name) => new(new Layer(name), Owner: 0);
    }

    private static void Apply(InProcessDaemon daemon, Caller caller, LayerEdit edit)
    {
        using UserLock held = daemon.Dispatcher.LockUser(caller);
        var fields = new Fields(default);
        var request = new Request(
            Method: null!, fields, caller, daemon.Displays.All[0], daemon.Displays, Reloader: null!,
            daemon.Dispatcher.Users, TimeProvider.System);
        LayerEdits.Apply(request, [(edit, fields)]);
    }
}
