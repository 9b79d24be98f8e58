using System.Text.Json;
using Oledd.Daemon.Scenes;
using Oledd.Layers;
using Oledd.Layers.Reading;
using Oledd.Values;

namespace Oledd.Daemon.Storage;

/// <summary>
/// The JSON in which layers and values outlast the daemon. Times are in seconds of the monotonic clock,
/// which runs on through a restart.
/// </summary>
internal static class SavedFormat
{
    private const int Version = 1;
    private const int MostEntries = 1 << 16;

    public static void Write(Stream stream, IEnumerable<Scene> scenes, ClientValues values, TimeSpan now)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteNumber("version", Version);
        json.WriteNumber("saved", now.TotalSeconds);
        json.WriteStartArray("layers");
        foreach (Scene scene in scenes)
        {
            foreach (OwnedLayer owned in scene.Layers.Kept.OrderBy(layer => layer.Serial))
            {
                StartEntry(json, owned.Owner, owned.Expires);
                json.WriteString("panel", scene.Settings.Name);
                if (owned.Layer.Framebuffer is { } pixels)
                {
                    // A layer may take its size from the panel, which may have another by the next start.
                    json.WriteNumber("width", pixels.Width);
                    json.WriteNumber("height", pixels.Height);
                }

                json.WritePropertyName("layer");
                LayerWriter.Write(json, owned.Layer);
                json.WriteEndObject();
                json.Flush();
            }
        }

        json.WriteEndArray();
        json.WriteStartArray("values");
        foreach ((string name, PublishedValue value, _) in values.List().Where(entry => !entry.IsTransient))
        {
            StartEntry(json, value.Owner, value.Expires);
            json.WriteString("name", name);
            WriteValue(json, value);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>Restores what clients have not set anew in the meantime.</summary>
    /// <exception cref="InvalidDataException">Something was wrong; all the rest has been restored.</exception>
    /// <exception cref="NewerFormatException"/>
    public static void Read(byte[] bytes, IReadOnlyList<Scene> scenes, ClientValues values, TimeSpan now)
    {
        var problems = new List<string>();
        Attempt(() =>
        {
            using var document = JsonDocument.Parse(bytes);
            var file = new Fields(document.RootElement);
            RequireKnownVersion(file);

            // A file that isn't on tmpfs can outlast a reboot, which sets the clock back.
            TimeSpan setBack = Moment.Latest(MomentIn(file, "saved") - now, TimeSpan.Zero);
            foreach (Fields entry in file.Objects("layers", MostEntries) ?? [])
            {
                Attempt(() => RestoreLayer(entry, scenes, ExpiryOf(entry, setBack)));
            }

            foreach (Fields entry in file.Objects("values", MostEntries) ?? [])
            {
                Attempt(() => RestoreValue(entry, values, ExpiryOf(entry, setBack)));
            }
        });
        if (problems.Count > 0)
        {
            throw new InvalidDataException(problems[0]);
        }

        void Attempt(Action restore)
        {
            try
            {
                restore();
            }
            catch (Exception problem) when (problem is JsonException or FieldException or RefusalException)
            {
                problems.Add(problem.Message);
            }
        }
    }

    private static void RequireKnownVersion(Fields file)
    {
        double version = file.Number("version") ?? throw file.Missing("version");
        if (version > Version)
        {
            throw new NewerFormatException(version, Version);
        }

        if (version != Version)
        {
            throw file.Error("version", $"must be {Version}");
        }
    }

    private static void StartEntry(Utf8JsonWriter json, uint owner, TimeSpan expires)
    {
        json.WriteStartObject();
        json.WriteNumber("owner", owner);
        if (expires != Moment.Never)
        {
            json.WriteNumber("expires", expires.TotalSeconds);
        }
    }

    private static void WriteValue(Utf8JsonWriter json, PublishedValue value)
    {
        if (value.Numbers is null)
        {
            json.WriteString("value", value.Text);
            return;
        }

        json.WriteStartArray("value");
        foreach (double number in value.Numbers)
        {
            json.WriteNumberValue(number);
        }

        json.WriteEndArray();
    }

    private static void RestoreLayer(Fields entry, IReadOnlyList<Scene> scenes, TimeSpan expires)
    {
        string panel = entry.Name("panel") ?? throw entry.Missing("panel");
        Scene scene = scenes.FirstOrDefault(scene => scene.Settings.AnswersTo(panel))
            ?? throw entry.Error("panel", $"there is no panel {SafeText.Quote(panel)} any more");
        Fields fields = entry.Nested("layer");
        var reader = new LayerReader(
            scene.Fonts,
            entry.Whole("width", 1, LayerLimits.Size) ?? scene.Settings.Size.Width,
            entry.Whole("height", 1, LayerLimits.Size) ?? scene.Settings.Size.Height,
            scene.Settings.Hardware.Model.Format);
        Layer layer = reader.Set(new Layer(fields.Name("name") ?? throw fields.Missing("name")), fields);
        var owned = new OwnedLayer(layer, OwnerOf(entry)) { Expires = expires };
        scene.Change(() =>
        {
            if (scene.Layers.Find(owned.Name) is not { File: null })
            {
                scene.SetLayers(scene.Layers.With(owned), "removed");
            }
        });
    }

    private static void RestoreValue(Fields entry, ClientValues values, TimeSpan expires)
    {
        string name = entry.Name("name") ?? throw entry.Missing("name");
        PublishedValue saved = entry.Raw("value") is null ? throw entry.Missing("value") : ClientValues.Read(entry);
        if (!values.List().Any(value => value.Name == name))
        {
            values.Set(name, saved with { Expires = expires }, new Caller(OwnerOf(entry), _ => { }));
        }
    }

    private static uint OwnerOf(Fields entry) =>
        entry.Number("owner") is double owner and >= 0 and <= uint.MaxValue
            ? (uint)owner
            : throw entry.Error("owner", "must be a user id");

    private static TimeSpan ExpiryOf(Fields entry, TimeSpan setBack) =>
        entry.Has("expires") ? MomentIn(entry, "expires") - setBack : Moment.Never;

    private static TimeSpan MomentIn(Fields fields, string name) =>
        fields.Number(name) is double seconds and >= 0 and < 1e11
            ? TimeSpan.FromSeconds(seconds)
            : throw fields.Error(name, "must be a time");
}
