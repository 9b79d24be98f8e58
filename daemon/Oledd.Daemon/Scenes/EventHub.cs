using System.Collections.Immutable;

namespace Oledd.Daemon.Scenes;

/// <summary>Carries events to those who asked for them. Listeners are called under locks, so they only queue.</summary>
internal sealed class EventHub
{
    private ImmutableArray<Subscription> _subscriptions = [];

    /// <summary>Replaces whatever the subscriber listened to before.</summary>
    /// <param name="panel">Null for all panels.</param>
    public void Subscribe(
        object subscriber, IReadOnlyCollection<string> events, string? panel, Action<PanelEvent> listener)
    {
        var subscription = new Subscription(subscriber, [.. events], panel, listener);
        ImmutableInterlocked.Update(ref _subscriptions, all => Without(all, subscriber).Add(subscription));
    }

    public void Unsubscribe(object subscriber) => ImmutableInterlocked.Update(ref _subscriptions, Without, subscriber);

    /// <summary>Lets the frame loop make no event, and so allocate nothing, while nobody listens.</summary>
    public bool IsWanted(string name, string panel)
    {
        foreach (Subscription subscription in _subscriptions)
        {
            if (subscription.Wants(name, panel))
            {
                return true;
            }
        }

        return false;
    }

    public void Publish(PanelEvent happened)
    {
        foreach (Subscription subscription in _subscriptions)
        {
            if (subscription.Wants(happened.Event, happened.Panel))
            {
                subscription.Listener(happened);
            }
        }
    }

    private static ImmutableArray<Subscription> Without(ImmutableArray<Subscription> all, object subscriber) =>
        all.RemoveAll(subscription => subscription.Subscriber == subscriber);

    private sealed record Subscription(
        object Subscriber, HashSet<string> Events, string? Panel, Action<PanelEvent> Listener)
    {
        public bool Wants(string name, string panel) =>
            Events.Contains(name) && (Panel is null || Panel.Equals(panel, StringComparison.OrdinalIgnoreCase));
    }
}
