using Oledd.Clients.Tests.Images;
using StbImageSharp;

namespace Oledd.Clients.Tests.Commands;

public sealed class PreviewTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public PreviewTests() => _folder.Write("pages.json", """
        [
          { "z": 1, "width": 1, "height": 1, "blend": "xor", "data": "gA==" },
          { "page": "one", "items": [{ "type": "line" }] },
          { "page": "two", "items": [{ "type": "bar", "value": "water", "width": 10, "height": 1, "outline": false }] }
        ]
        """);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task It_shows_the_chosen_page_with_given_values_on_the_chosen_model()
    {
        const string line =
            "oledctl preview pages.json --model tso12832-00 --rotation 90 --style ascii --page two --value water=50";

        string[] rows = (await RunAsync(line)).Succeeded().TrimEnd().Split('\n');

        Assert.Equal((32, 128, ".####."), (rows[0].Length, rows.Length, rows[0][..6]));
    }

    [Fact]
    public async Task It_takes_the_daemons_keys_for_units_and_language()
    {
        _folder.Write("live.json", """{"items": [{"type": "text", "template": "{water:degrees}"}]}""");
        _folder.Write("plain.json", """{"items": [{"type": "text", "text": "68°F"}]}""");
        const string keys = "--temperature-unit fahrenheit --time-format 12h --language de";

        string live = (await RunAsync($"oledctl preview live.json --style ascii --value water=20 {keys}")).Succeeded();

        Assert.Equal((await RunAsync("oledctl preview plain.json --style ascii")).Succeeded(), live);
        (await RunAsync("oledctl preview live.json --language tlh")).Failed(2, "--language must be en, ");
    }

    [Fact]
    public async Task A_printed_image_is_a_layer_file()
    {
        File.WriteAllBytes(_folder.PathTo("logo.png"), Samples.Files["png"]);
        const string print = "oledctl image logo.png --print --x 1 --width 4 --height 2";

        (await RunAsync($"{print} | oledctl preview - out.png")).Succeeded();

        byte[] gray = ImageResult.FromMemory(File.ReadAllBytes(_folder.PathTo("out.png")), ColorComponents.Grey).Data;
        Assert.Equal(".#..#.", string.Concat(gray[..6].Select(value => value == 0 ? '.' : '#')));
    }

    [Fact]
    public async Task Each_mistake_comes_with_file_line_and_cause()
    {
        _folder.Write("bad.json", "{\n  \"blend\": \"and\",\n  \"z\": true\n}");

        Outcome outcome = await RunAsync("oledctl preview bad.json");

        outcome.Failed(1, "oledctl: bad.json:2: blend: must be");
        outcome.Failed(1, "\noledctl: bad.json:3: z: must be");
    }

    [Fact]
    public async Task A_value_that_is_nearly_a_built_in_one_is_pointed_out()
    {
        _folder.Write("typo.json", """
            {"items": [{"type": "row", "items": [{"type": "text", "template": "{temprature} {water} {cpu} {cpu2}"}]}]}
            """);

        (await RunAsync("oledctl preview typo.json --value cpu2=1"))
            .Warned("'temprature' is not built in, so a client must publish it; did you mean 'temperature'?");
    }

    [Fact]
    public async Task An_item_that_finds_no_room_is_pointed_out()
    {
        _folder.Write("full.json", """
            {"items": [{"type": "column", "items": [
              {"type": "bar", "value": 1, "height": 60}, {"type": "icon", "name": "ok"}]}]}
            """);

        (await RunAsync("oledctl preview full.json"))
            .Warned("items[0].items[1]: finds no room on 128x64, and is left out");
    }

    [Fact]
    public async Task A_page_that_would_be_skipped_is_pointed_out()
    {
        _folder.Write("music.json", """{"page": "music", "when": {"value": "state", "equals": "play"}}""");

        (await RunAsync("oledctl preview music.json --value state=stop"))
            .Warned("page 'music' has nothing to show with these values, and would be skipped");
    }

    private Task<Outcome> RunAsync(string line) => Shell.RunAsync(_folder.PathTo("none.sock"), line);
}
