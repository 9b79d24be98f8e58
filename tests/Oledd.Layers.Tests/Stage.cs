using System.Buffers;
using System.Text.Json;
using Oledd.Base;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Layers.Items;
using Oledd.Layers.Reading;
using Oledd.Layers.Templates;
using Oledd.Testing;
using Oledd.Values;

namespace Oledd.Layers.Tests;

/// <summary>One panel's reader and compositor, on virtual time.</summary>
internal sealed class Stage
{
    private readonly Dictionary<string, PublishedValue> _published = [];

    public Stage(
        int width = 128, int height = 64, FakeMachine? machine = null, int depth = 1, FontLibrary? fonts = null)
    {
        Values = machine?.ValuesOn(Time) ?? new LiveValues(Time, threaded: false, "/nonexistent");
        Reader = new LayerReader(fonts ?? Fonts, width, height, PixelFormat.OfDepth(depth));
        Compositor = new Compositor(width, height, Values);
        Picture = new Bitmap(width, height, PixelFormat.OfDepth(depth));
    }

    public static FontLibrary Fonts { get; } = new([], []);

    public SettableTime Time { get; } = new();

    public LiveValues Values { get; }

    public LayerReader Reader { get; }

    public Compositor Compositor { get; }

    public Bitmap Picture { get; }

    /// <summary>How long the last picture holds.</summary>
    public TimeSpan Holds { get; private set; }

    public static Fields Parse(string json) => new(JsonElement.Parse(json));

    /// <summary>A plain text item on 128x64.</summary>
    public static string PictureOf(string text) =>
        new Stage().Show($$"""{"type":"text","text":{{JsonSerializer.Serialize(text)}}}""").ToRows();

    /// <summary>Draws items on a panel of the expected picture's size.</summary>
    public static void AssertShows(string expected, string items)
    {
        Bitmap size = Pictures.Parse(expected);
        Assert.Equal(expected, new Stage(size.Width, size.Height).Show(items).ToRows());
    }

    public Layer Set(string json, Layer? current = null) => Reader.Set(current ?? new Layer("test"), Parse(json));

    public Layer Items(string items) => Set($$"""{"items":[{{items}}]}""");

    public Bitmap Show(string items) => Show(Items(items));

    public Bitmap Show(params ReadOnlySpan<Layer> layers)
    {
        Values.Sample();
        do
        {
            Compositor.Compose(layers, Picture, Time.Now());
            Values.Sample();
        }
        while (Compositor.HasNewValues);

        TimeSpan due = Compositor.Due;
        Holds = due == Moment.Never ? due : due - Time.Now();
        return Picture.Clone();
    }

    /// <summary>Writes a layer and reads it back.</summary>
    public Layer Restore(Layer layer)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            LayerWriter.Write(json, layer);
        }

        var fields = new Fields(JsonElement.Parse(buffer.WrittenSpan));
        Layer restored = Reader.Set(new Layer(fields.Name("name")!), fields);
        fields.RejectUnknown();
        return restored;
    }

    /// <summary>The text once the sampler has done all that it can do by now.</summary>
    public string Expand(string template)
    {
        int revision;
        do
        {
            revision = Values.CheckRevision();
            Peek(template);
            Values.Sample();
        }
        while (revision != Values.CheckRevision());

        return Peek(template);
    }

    /// <summary>The text with the readings that there are.</summary>
    public string Peek(string template)
    {
        var context = new DrawContext(Values, new Histories());
        context.Begin(Picture.Bounds, Time.Now());
        return Template.Parse(template).Expand(context).ToString();
    }

    public void Wait(double seconds) => Time.Advance(TimeSpan.FromSeconds(seconds));

    public void Publish(string name, string text, double? seconds = null)
    {
        _published[name] = new(text, seconds is null ? Moment.Never : Time.Now() + TimeSpan.FromSeconds(seconds.Value));
        Values.Publish(new Dictionary<string, PublishedValue>(_published));
    }

    public void Publish(string name, double[] numbers)
    {
        _published[name] = new("", Moment.Never) { Numbers = numbers };
        Values.Publish(new Dictionary<string, PublishedValue>(_published));
    }
}
