using System.Text;
using Oledd.Daemon.Displays;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;
using Tmds.DBus.Protocol;

namespace Oledd.Daemon.DBus;

/// <summary>The panels' objects: routes each call to introspection, a property or an operation.</summary>
internal sealed class DisplayObjects(DisplaySet displays, Dispatcher dispatcher, Peers peers, Signals signals)
    : IPathMethodHandler
{
    private const string StandardError = "org.freedesktop.DBus.Error.";

    private readonly Dictionary<string, (Method Method, BusMethod View)> _members = Dispatcher.Table
        .SelectMany(method => method.OnBus.Select(view => (method, view)))
        .ToDictionary(member => member.view.Name);

    public string Path => BusNames.FirstPanel;

    public bool HandlesChildPaths => true;

    public bool WasCalled { get; private set; }

    public ValueTask HandleMethodAsync(MethodContext call)
    {
        // An exception that left here would cost the daemon its connection to the bus.
        try
        {
            WasCalled = true;
            dispatcher.RequirePanels();
            Route(call);
        }
        catch (RefusalException refusal)
        {
            call.Refuse(refusal);
        }
        catch (DBusReadException)
        {
            // The bus passes on only whole messages, so this body was cut off for its size.
            call.Refuse(MessageLimits.TooLarge());
        }

        return ValueTask.CompletedTask;
    }

    private void Route(MethodContext call)
    {
        string path = call.Request.PathAsString!;
        Display? display = displays.All.FirstOrDefault(known => path == Path || path == BusNames.PathOf(known.Name));
        if (display is null)
        {
            call.ReplyError(StandardError + "UnknownObject", $"there is no panel at {SafeText.Quote(path)}");
            return;
        }

        signals.NoteCall(call.Request);
        if (call.IsDBusIntrospectRequest)
        {
            string[] children = path == Path ? [.. displays.All.Select(known => BusNames.NodeOf(known.Name))] : [];
            byte[] ours = Encoding.UTF8.GetBytes(Introspection.Interface());
            call.ReplyIntrospectXml([ours, IntrospectionXml.DBusProperties], children.AsSpan());
        }
        else if (call.IsPropertiesInterfaceRequest)
        {
            AnswerForProperties(call, display);
        }
        else if (call.Request.InterfaceAsString is null or "" or BusNames.Interface
            && _members.TryGetValue(call.Request.MemberAsString!, out var member))
        {
            Invoke(call, member.Method, member.View, display);
        }
    }

    private void Invoke(MethodContext call, Method method, BusMethod view, Display display)
    {
        string signature = call.Request.SignatureAsString ?? "";
        if (!view.Accepts(signature))
        {
            string cause = $"{call.Request.MemberAsString} takes the signature '{view.Signature}', not '{signature}'";
            call.ReplyError(StandardError + "InvalidArgs", cause);
            return;
        }

        Reader body = call.Request.GetBodyReader();
        peers.Call(call, method, view.Returns, ArgumentReader.ToJson(body, signature, view, PanelOf(call, display)));
    }

    private void AnswerForProperties(MethodContext call, Display display)
    {
        (string?, string?) member = (call.Request.MemberAsString, call.Request.SignatureAsString);
        if (member is not (("GetAll", "s") or ("Get", "ss") or ("Set", "ssv")))
        {
            return;
        }

        Reader body = call.Request.GetBodyReader();
        string face = body.ReadString();
        bool ours = face is BusNames.Interface or "";
        if (!ours && face is not (BusNames.Properties or BusNames.Introspectable or BusNames.Peer))
        {
            call.ReplyError(StandardError + "UnknownInterface", $"there is no interface {SafeText.Quote(face)}");
            return;
        }

        Dictionary<string, object?> properties = ours ? PanelProperties.Of(display, displays) : [];
        if (member is ("GetAll", _))
        {
            ResultWriter.Reply(call, properties);
            return;
        }

        string name = body.ReadString();
        if (properties.GetValueOrDefault(name) is not { } value)
        {
            call.ReplyError(StandardError + "UnknownProperty", $"there is no property {SafeText.Quote(name)}");
        }
        else if (member is ("Get", _))
        {
            ResultWriter.Reply(call, new ResultWriter.Variant(value));
        }
        else if (name == PanelProperties.Brightness)
        {
            var set = new BusMethod("Set", PowerMethods.Percent with { BusType = "v" });
            ReadOnlyMemory<byte> parameters = ArgumentReader.ToJson(body, set.Signature, set, PanelOf(call, display));
            peers.Call(call, PowerMethods.Brightness, returns: null, parameters);
        }
        else
        {
            call.ReplyError(StandardError + "PropertyReadOnly", $"{name} cannot be set");
        }
    }

    /// <summary>A call to the first panel's plain path names no panel, like a socket request without one.</summary>
    private string? PanelOf(MethodContext call, Display display) =>
        call.Request.PathAsString == Path ? null : display.Name;
}
