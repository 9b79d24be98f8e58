using System.Runtime.InteropServices;
using Oledd.Daemon.Scenes;
using Oledd.Graphics.Fonts;
using Oledd.Layers;

namespace Oledd.Daemon.Frames;

/// <summary>Finds the layers to draw: the visible ones of the page that is up, under any notification.</summary>
internal sealed class VisibleLayers(int width, int height)
{
    private readonly List<StackedLayer> _layers = [];
    private (Notice, FontLibrary) _cardMadeOf;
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
                Author author = owned.Client is { } user
                    ? new(Origin.Client, user)
                    : new(Origin.File, Page: layer.Page);
                int subpage = layer.Page is null ? 0 : content.Subpage;
                _layers.Add(new StackedLayer(layer, author, (layer.Z, owned.Serial), subpage));
            }
        }

        if (content.Notice is { } notice)
        {
            var author = new Author(Origin.Notification, notice.Owner);
            _layers.Add(new StackedLayer(CardFor(notice, content.Fonts), author, (int.MaxValue, long.MaxValue)));
        }

        return CollectionsMarshal.AsSpan(_layers);
    }

    private Layer CardFor(Notice notice, FontLibrary fonts)
    {
        if (_card is null || (notice, fonts) != _cardMadeOf)
        {
            bool critical = notice.Urgency == Urgency.Critical;
            _cardMadeOf = (notice, fonts);
            _card = NotificationCard.Create(
                notice.Title, notice.Text, notice.Icon, notice.Progress, critical, fonts, width, height);
        }

        return _card;
    }
}
