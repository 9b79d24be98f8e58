using Oledd.Daemon.Displays;
using Oledd.Daemon.Operations;
using Oledd.Daemon.Scenes;
using Oledd.Layers.Reading;
using Tmds.DBus.Protocol;

namespace Oledd.Daemon.DBus;

/// <summary>The panels' objects: routes each call to introspection, a property or an operation.</summary>
internal sealed class DisplayObjects(DisplaySet displays, Dispatcher dispatcher, Peers peers, Signals signals)
    : IPathMethodHandler
{
    private const string StandardError = "org.freedesktop.DBus.Error.";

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
            call.ReplyIntrospectXml([Introspection.Interface, IntrospectionXml.DBusProperties], children.AsSpan());
        }
        else if (call.IsPropertiesInterfaceRequest)
        {
            AnswerForProperties(call, display);
        }
        else if (call.Request.InterfaceAsString is null or "" or BusNames.Interface
            && BusMethod.ByName.TryGetValue(call.Request.MemberAsString!, out BusMethod? method))
        {
            Invoke(call, method, display);
        }
    }

    private void Invoke(MethodContext call, BusMethod method, Display display)
    {
        string signature = call.Request.SignatureAsString ?? "";
        if (signature != method.Signature)
        {
            string cause = $"{call.Request.MemberAsString} takes the signature '{method.Signature}', not '{signature}'";
            call.ReplyError(StandardError + "InvalidArgs", cause);
            return;
        }

        peers.Call(call, method, ArgumentReader.ToJson(call.Request.GetBodyReader(), method, PanelOf(call, display)));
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
            var set = new BusMethod("brightness", "v percent");
            peers.Call(call, set, ArgumentReader.ToJson(body, set, PanelOf(call, display)));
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
