using Oledd.Graphics.Fonts;
using Oledd.Values;

namespace Oledd.Daemon.Scenes;

/// <summary>
/// What one user may hold. All users together get twice as much, so that one can't shut the others out.
/// </summary>
internal static class Quota
{
    public const int ConnectionsPerUser = 256;
    public const int LayersPerUser = 256;
    public const int ItemsPerUser = 4096;
    public const int NoticesPerUser = 64;
    public const int ValuesPerUser = PublishedValue.MostPerUser;
    public const int ValueLength = 256;

    /// <summary>Divided evenly between the panels.</summary>
    public const int LayerBytesPerUser = 6 << 20;

    private const int SharesInAll = 2;

    /// <summary>Whether the user may have one more beside those that these owners have.</summary>
    public static bool HasRoom(int perUser, IEnumerable<uint> owners, uint user) =>
        owners.Count(owner => owner == user) < perUser && owners.Count() < perUser * SharesInAll;

    /// <summary>Refuses unless <see cref="HasRoom"/>.</summary>
    public static void RequireRoom(string what, int perUser, IEnumerable<uint> owners, uint user) =>
        Require(what, perUser, owners.Count(owner => owner == user) + 1, owners.Count() + 1);

    /// <summary>
    /// Refuses a stack in which the user, or all users together, hold too much. Layer files are free.
    /// </summary>
    public static void RequireFit(LayerStack layers, uint user, int panelCount)
    {
        (long Layers, long Items, long Bytes) own = default, all = default;
        bool usesFontFiles = false;
        foreach (OwnedLayer owned in layers.All)
        {
            if (owned.File is not null)
            {
                continue;
            }

            Add(ref all, owned);
            if (owned.Owner == user)
            {
                Add(ref own, owned);
                usesFontFiles |= owned.Layer.Items.FontFiles.Count > 0;
            }
        }

        Require("layers", LayersPerUser, own.Layers, all.Layers);
        Require("items", ItemsPerUser, own.Items, all.Items);
        Require("bytes of layer memory", LayerBytesPerUser / panelCount, own.Bytes, all.Bytes);
        if (usesFontFiles)
        {
            Require("bytes of fonts", FontLibrary.MostBytes, FontBytes(layers, user), FontBytes(layers, user: null));
        }
    }

    /// <summary>Of one user, or of all. A file counts once, however many layers use it.</summary>
    private static long FontBytes(LayerStack layers, uint? user) => layers.All
        .Where(owned => owned.File is null && owned.Owner == (user ?? owned.Owner))
        .SelectMany(owned => owned.Layer.Items.FontFiles)
        .Distinct()
        .Sum(file => file.Bytes);

    private static void Add(ref (long Layers, long Items, long Bytes) sum, OwnedLayer owned) =>
        sum = (sum.Layers + 1, sum.Items + owned.Layer.ItemCount, sum.Bytes + owned.Layer.Bytes);

    private static void Require(string what, long perUser, long own, long all)
    {
        if (own > perUser)
        {
            throw RefusalException.OverLimit($"{what} for one user", perUser);
        }

        if (all > perUser * SharesInAll)
        {
            throw RefusalException.OverLimit($"{what} for all users together", perUser * SharesInAll);
        }
    }
}
