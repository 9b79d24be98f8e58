using System.Text;
using System.Text.Json.Nodes;
using Oledd.Daemon.Scenes;
using Oledd.Daemon.Tests.Released;

namespace Oledd.Daemon.Tests.Operations;

public sealed class RefusalTests : IAsyncLifetime, IAsyncDisposable
{
    private static readonly Caller Root = InProcessDaemon.User(0);
    private static readonly Caller Alice = InProcessDaemon.User(61_001);
    private static readonly Caller Bob = InProcessDaemon.User(61_002);

    private readonly InProcessDaemon _daemon = new();

    public async Task InitializeAsync()
    {
        Assert.Null(await _daemon.RefusalAsync(Alice, "layer.set", """{"name":"hers","page":"one"}"""));
        Assert.Null(await _daemon.RefusalAsync(Alice, "value.set", """{"name":"hers","value":1}"""));
        Assert.Null(await _daemon.RefusalAsync(Alice, "notify", """{"id":"hers","text":"Hi","timeout":"never"}"""));
    }

    public ValueTask DisposeAsync() => _daemon.DisposeAsync();

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    [Theory]
    [InlineData("layer.set", """{"x":1}""", "-32602 name: is required")]
    [InlineData("layer.set", """{"nmae":"a"}""", "-32602 name: is required; is 'nmae' a misspelling?")]
    [InlineData("layer.set", """{"name":"a\n"}""", "-32602 name: must not be empty or contain control characters")]
    [InlineData(
        "layer.set",
        """{"name":"hers","x":5,"widht":3}""",
        "-32602 widht: unknown field 'widht'; did you mean 'width'?")]
    [InlineData("layer.set", """{"name":"hers","x":5,"z":"top"}""", "-32602 z: must be a whole number")]
    [InlineData(
        "layer.set", """{"name":"a","panel":"mian"}""", "1 panel: there is no panel 'mian'; did you mean 'main'?")]
    [InlineData("layer.draw", """{"name":"a","data":"AAAA"}""", "-32602 data: ")]
    [InlineData("layer.remove", """{"name":"herz"}""", "1 name: there is no layer 'herz'; did you mean 'hers'?")]
    [InlineData("layer.sat", "{}", "-32601 there is no method 'layer.sat'; did you mean 'layer.set'?")]
    [InlineData("layer.set", "[1]", "-32602 params: must be an object, not a list")]
    [InlineData(
        "commit",
        """{"changes":[{"method":"layer.clear"},{"method":"layer.set","params":{"name":"b","y":[]}}]}""",
        "-32602 changes[1].params.y: ")]
    [InlineData(
        "commit",
        """{"changes":[{"method":"layer.clear"},{"method":"sleep"}]}""",
        "-32602 changes[1].method: must be layer.set,")]
    [InlineData("commit", """{"changes":[{"method":"layer.clear"}],"wiat":true}""", "-32602 wiat: unknown field")]
    [InlineData("brightness", """{"percent":101}""", "-32602 percent: must be a whole number from 0 to 100, not 101")]
    [InlineData("brightness", """{"percent":5,"fade":1}""", "-32602 fade: unknown field")]
    [InlineData(
        "notify",
        """{"text":"a","icon":"warnign"}""",
        "-32602 icon: there is no icon 'warnign'; did you mean 'warning'?")]
    [InlineData("notify", "{}", "-32602 text: is required")]
    [InlineData("value.set", """{"name":"cpu","value":1}""", "-32602 name: ")]
    [InlineData("value.set", """{"name":"hers","value":2,"ttl":-1}""", "-32602 ttl: must be a positive number")]
    [InlineData("page.show", """{"name":"two"}""", "1 name: there is no page 'two'")]
    [InlineData("subscribe", """{"events":["frame"]}""", "-32602 events: there is no event 'frame'; did you mean")]
    [InlineData("subscribe", """{"events":["\ud800aaaaaaaa"]}""", "-32602 events: is not valid Unicode")]
    [InlineData("layer.set", """{"name":"hers","dwell":1e-7}""", "-32602 dwell: must be at least 100ms")]
    public async Task A_wrong_request_names_its_field_and_changes_nothing(
        string method, string parameters, string expected)
    {
        string before = await EverythingAsync();

        Assert.StartsWith(expected, await _daemon.RefusalAsync(Alice, method, parameters));
        Assert.Equal(before, await EverythingAsync());
    }

    [Theory]
    [InlineData("layer.set", """{"name":"hers","x":1}""")]
    [InlineData("layer.draw", """{"name":"hers","width":1,"height":1,"data":"AA=="}""")]
    [InlineData("layer.remove", """{"name":"hers"}""")]
    [InlineData("layer.clear", """{"all":true}""")]
    [InlineData("commit", """{"changes":[{"method":"layer.remove","params":{"name":"hers"}}]}""")]
    [InlineData("value.set", """{"name":"hers","value":2}""")]
    [InlineData("value.remove", """{"name":"hers"}""")]
    [InlineData("notify", """{"id":"hers","text":"Mine now"}""")]
    [InlineData("dismiss", "{}")]
    [InlineData("wear.reset", "{}")]
    [InlineData("reload", "{}")]
    public async Task Only_root_may_touch_what_is_another_user_s(string method, string parameters)
    {
        string before = await EverythingAsync();

        Assert.StartsWith("2 ", await _daemon.RefusalAsync(Bob, method, parameters));
        Assert.Equal(before, await EverythingAsync());
        Assert.Null(await _daemon.RefusalAsync(Root, method, parameters));
        Assert.DoesNotContain("\"owner\":0", await EverythingAsync());
    }

    [Fact]
    public async Task Clearing_spares_other_users_layers()
    {
        string before = await EverythingAsync();
        await _daemon.CallAsync(Bob, "layer.set", """{"name":"his"}""");

        Assert.Null(await _daemon.RefusalAsync(Bob, "layer.clear"));
        Assert.Equal(before, await EverythingAsync());
    }

    [Theory]
    [InlineData("layer.set", """{"name":"n#","width":1,"height":1}""", "layers for one user: the limit is 256")]
    [InlineData("layer.set", """{"name":"n#","items":[ITEMS]}""", "items for one user: the limit is 4096")]
    [InlineData(
        "layer.set",
        """{"name":"n#","width":1024,"height":1024,"data":"PIXELS"}""",
        "bytes of layer memory for one user")]
    [InlineData("value.set", """{"name":"n#","value":1}""", "values for one user: the limit is 256")]
    [InlineData("notify", """{"text":"n#","timeout":"never"}""", "queued notifications for one user: the limit is 64")]
    public async Task A_user_at_a_limit_is_told_which_and_others_still_have_room(
        string method, string parameters, string limit)
    {
        parameters = parameters.Replace("ITEMS", string.Join(',', Enumerable.Repeat("""{"type":"rectangle"}""", 200)));
        parameters = parameters.Replace("PIXELS", Convert.ToBase64String(new byte[1024 * 128]));
        string? refusal = null;
        for (int count = 0; count < 300 && refusal is null; count++)
        {
            refusal = await _daemon.RefusalAsync(Bob, method, parameters.Replace("#", $"{count}"));
        }

        Assert.StartsWith($"3 too many {limit}", refusal);
        Assert.Null(await _daemon.RefusalAsync(Alice, method, parameters.Replace("#", "x")));
    }

    [Fact]
    public async Task Damaged_requests_are_carried_out_or_refused_and_never_fail_inside()
    {
        var random = new Random(1);
        await using var daemon = new InProcessDaemon("[panel]\nmax-fps = 1000\n");
        byte[][] requests = [.. File.ReadLines(ReleasedSurfaceTests.Sample("conversation.txt"))
            .Where(line => line[0] == '>' && !line.Contains("reinit") && !line.Contains("sleep"))
            .Select(line => Encoding.UTF8.GetBytes(line[2..]))];
        var codes = new HashSet<int?>();

        for (int round = 0; round < Mutation.Rounds; round++)
        {
            byte[] damaged = Mutation.Of(random.Pick(requests), random);
            JsonNode? reply = daemon.Send(Alice, damaged);
            codes.Add((int?)(reply as JsonObject)?["error"]?["code"]);
        }

        Assert.Empty(daemon.Log.Lines);
        Assert.Superset(new HashSet<int?> { null, -32700, -32600, -32601, -32602 }, codes);
    }

    private async Task<string> EverythingAsync()
    {
        var everything = new StringBuilder();
        foreach (string report in new[] { "layer.list", "value.list", "notification.list", "brightness" })
        {
            everything.AppendLine((await _daemon.CallAsync(Root, report)).ToJsonString());
        }

        return everything.ToString();
    }
}
