namespace Oledd.Daemon.Scenes;

/// <summary>Announces what happens on one panel.</summary>
internal sealed class PanelEvents(string panel, EventHub hub)
{
    /// <summary>A reload may spell the name in another case.</summary>
    public string Panel { get; set; } = panel;

    public void FrameShown(long frame)
    {
        if (hub.IsWanted(EventNames.FrameShown, Panel))
        {
            hub.Publish(New(EventNames.FrameShown) with { Frame = frame });
        }
    }

    public void PowerChanged(string state, string? reason) =>
        hub.Publish(New(EventNames.PowerChanged) with { State = state, Reason = reason });

    public void BrightnessChanged(int percent) =>
        hub.Publish(New(EventNames.BrightnessChanged) with { Percent = percent });

    public void LayerGone(string name, string reason) =>
        hub.Publish(New(EventNames.LayerGone) with { Name = name, Reason = reason });

    public void PageChanged(string? name) => hub.Publish(New(EventNames.PageChanged) with { Name = name });

    public void NotificationClosed(string id, string reason) =>
        hub.Publish(New(EventNames.NotificationClosed) with { Id = id, Reason = reason });

    public void Button(string eventName, string name) => hub.Publish(New(eventName) with { Name = name });

    private PanelEvent New(string name) => new() { Event = name, Panel = Panel };
}
