using System.Globalization;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Time.Testing;
using Oledd.Base;
using Oledd.Gallery;
using Oledd.Graphics;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Layers;
using Oledd.Values;

// Oledd.Gallery MACHINE PAGES VALUES OUTPUT WIDTHxHEIGHTxDEPTH...: draws every subpage of a layer file, or of a folder
// of them, after some minutes of work on an imitated machine. VALUES is a JSON object of what clients have just
// published. Time is virtual, so the pictures are always the same.

const int steps = 110;

(string machine, string pages, string published, string output) = (args[0], args[1], args[2], args[3]);
var time = new FakeTimeProvider(new DateTimeOffset(2025, 9, 24, 20, 45, 0, TimeSpan.Zero));
var values = new LiveValues(time, threaded: false, machine);
var fonts = new FontLibrary(FontLibrary.DefaultFolders, FontLibrary.DefaultFallbacks);

// Measuring waits for FriBidi and the fallback fonts, which drawing would not.
TextBlock.HeightOf("א漢🎂", fonts.BuiltIn(FontLibrary.DefaultName), 128);

var work = new Workload(machine);
Exhibit[] exhibits =
[
    .. from glass in args[4..]
       let size = Array.ConvertAll(glass.Split('x'), number => int.Parse(number, CultureInfo.InvariantCulture))
       let format = PixelFormat.OfDepth(size[2])
       from path in File.Exists(pages) ? [pages] : LayerFile.PathsIn(pages)
       from entry in LayerFile.Load(path).Read(_ => new LayerReader(fonts, size[0], size[1], format))
       where entry.Layer.ItemCount > 0
       select new Exhibit(glass, entry.Layer, size[0], size[1], format, values),
];

for (int step = 0; step < steps; step++)
{
    work.Step();
    time.Advance(Workload.Period);
    Array.ForEach(exhibits, exhibit => exhibit.Draw());
}

values.Publish(JsonElement.Parse(published).EnumerateObject().ToDictionary(one => one.Name, one => ValueOf(one.Value)));
foreach (Exhibit exhibit in exhibits)
{
    foreach ((int subpage, Bitmap picture) in exhibit.Draw().Index())
    {
        using FileStream file = File.Create(Path.Join(output, $"{exhibit.Name}-{subpage + 1}.pgm"));
        file.Write(Encoding.ASCII.GetBytes($"P5 {picture.Width} {picture.Height} {Bitmap.FullLevel}\n"));
        for (int pixel = 0; pixel < picture.Width * picture.Height; pixel++)
        {
            file.WriteByte((byte)picture.LevelAt(pixel % picture.Width, pixel / picture.Width));
        }
    }
}

static PublishedValue ValueOf(JsonElement json) => json.ValueKind == JsonValueKind.Array
    ? new PublishedValue("", Moment.Never) { Numbers = [.. json.EnumerateArray().Select(entry => entry.GetDouble())] }
    : new PublishedValue(json.ToString(), Moment.Never);
