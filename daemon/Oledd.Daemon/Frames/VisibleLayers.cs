using System.Runtime.InteropServices;
using Oledd.Daemon.Scenes;
using Oledd.Graphics.Fonts;
using Oledd.Layers;

namespace Oledd.Daemon.Frames;

/// <summary>Finds the layers to draw: the visible ones of the page that is up, under any notification.</summary>
internal sealed class VisibleLayers(int width, int height, BugLog? bugs)
{
    private readonly List<StackedLayer> _layers = [];
    private (Notice, FontLibrary, int Revision) _cardMadeOf;
    private Layer? _card;

    /// <summary>Bottom first, and valid until the next call.</summary>
    public ReadOnlySpan<StackedLayer> Of(SceneContent content, ConditionWatch conditions)
    {
        _layers.Clear();
        foreach (OwnedLayer owned in content.Layers.All)
        {
            Layer layer = owned.Layer;
            bool isUp = layer.Page is null || layer.Page == content.Page;
            if (isUp && content.Layers.IsVisible(owned) && conditions.Shows(layer))
            {
                uint? user = owned.File is null ? owned.Owner : null;
                int subpage = layer.Page is null ? 0 : content.Subpage;
                _layers.Add(new StackedLayer(layer, user, (layer.Z, owned.Serial), subpage));
            }
        }

        if (content.Notice is { } notice && CardFor(notice, content.Fonts) is { } card)
        {
            _layers.Add(new StackedLayer(card, User: null, (int.MaxValue, long.MaxValue)));
        }

        return CollectionsMarshal.AsSpan(_layers);
    }

    private Layer? CardFor(Notice notice, FontLibrary fonts)
    {
        // Fallback fonts change the height of lines, so the card is laid out again once they are loaded.
        (Notice, FontLibrary, int) parts = (notice, fonts, fonts.Revision);
        if (parts == _cardMadeOf)
        {
            return _card;
        }

        (_cardMadeOf, _card) = (parts, null);
        try
        {
            bool critical = notice.Urgency == Urgency.Critical;
            _card = NotificationCard.Create(
                notice.Title, notice.Text, notice.Icon, notice.Progress, critical, fonts, width, height);
        }
        catch (Exception bug) when (bugs is not null)
        {
            bugs.Report("a notification", bug);
        }

        return _card;
    }
}
