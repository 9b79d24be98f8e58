using System.Reflection;
using Oledd.Client;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Layers;

namespace Oledd.Clients.Tests.Library;

/// <summary>
/// Holds the client's types against the daemon's own reader, which refuses any field it does not know.
/// </summary>
public class ItemTests
{
    private static readonly Item[] Everything =
    [
        new TextItem
        {
            Text = "a", Fonts = ["6x13", "4x6"], Overflow = Overflow.Paginate, Inverse = true, Scale = 2, Speed = 5,
            X = 1, Y = 1, Width = 9, Height = 9, Align = Align.Center, Valign = VerticalAlign.Middle,
            Blend = BlendMode.Xor, Ink = 7, When = new SizeRange(1, 200, 1, 200), Unless = new SizeRange(MaxHeight: 8),
        },
        new TextItem { Template = "{time}" },
        new BitmapItem { Width = 1, Height = 8, Layout = PixelLayout.Pages, Data = [1], Scale = 2 },
        new BitmapItem { Width = 8, Height = 1, Frames = [new BitmapFrame([1], TimeSpan.FromSeconds(1))] },
        new IconItem { Name = "warning", Scale = 2 },
        new BarItem { Value = 1, Min = 0, Max = 2, Outline = false },
        new BarItem { Source = "cpu" },
        new GraphItem { Samples = [1, null, 2], Min = 0, Max = 2, Step = 2, Fill = true },
        new GraphItem { Source = "cpu", Interval = TimeSpan.FromSeconds(2) },
        new IconItem { Name = "battery", Value = 1, Min = 0, Max = 2 },
        new IconItem { Name = "wifi", Source = "cpu" },
        new GaugeItem { Value = 1, Min = 0, Max = 2, Sweep = 180, Thickness = 2, Text = "a", Fonts = ["4x6"] },
        new GaugeItem { Source = "cpu", Template = "{cpu}" },
        new SpectrumItem { Samples = [1, 2], Min = 0, Max = 2, Gap = 2, Segments = true },
        new SpectrumItem
        {
            Source = "bars",
            When = new() { Value = "cpu", Above = 1, Below = 9, Hysteresis = 1, Linger = TimeSpan.FromSeconds(1) },
            Unless = new() { Value = "a", EqualTo = 1, Any = [new() { Value = "b", EqualToText = "c" }] },
        },
        new LineItem { X2 = 5, Y2 = 5, Dotted = true },
        new RectangleItem { Fill = true },
        new CircleItem { Fill = true },
        new QrItem { Text = "a" },
        new QrItem { Template = "{hostname}" },
        new RowItem { Items = [], Gap = 1, Padding = 1, Justify = Justify.Spread, Fonts = ["4x6"] },
        new ColumnItem { Items = [new RectangleItem { Grow = 1, Repeat = "disks" }] },
    ];

    [Fact]
    public void The_daemon_reads_every_item_and_field()
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("all.json", new LayerFields { Items = Everything }.ToLayerFile());

        var read = LayerFile.Load(path).Read(_ => new LayerReader(new FontLibrary([], []), 128, 64, PixelFormat.Mono));

        Assert.Equal(Everything.Length + 1, Assert.Single(read).Layer.ItemCount);
    }

    [Fact]
    public void No_field_is_missing_from_that_test()
    {
        Item[] items = [.. Everything, .. Everything.OfType<StackItem>().SelectMany(stack => stack.Items)];
        IEnumerable<PropertyInfo> fields = typeof(Item).Assembly.GetExportedTypes()
            .Where(type => type.IsAssignableTo(typeof(Item)))
            .SelectMany(
                type => type.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly));

        Assert.All(fields, field =>
            Assert.Contains(
                items, item => field.DeclaringType!.IsInstanceOfType(item) && field.GetValue(item) is not null));
    }
}
