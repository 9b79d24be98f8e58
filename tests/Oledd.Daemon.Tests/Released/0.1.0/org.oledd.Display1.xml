<!DOCTYPE node PUBLIC "-//freedesktop//DTD D-BUS Object Introspection 1.0//EN"
  "http://www.freedesktop.org/standards/dbus/1.0/introspect.dtd">
<!-- /org/oledd/Display1 is the first panel, and /org/oledd/Display1/NAME each one. -->
<node>
  <interface name="org.oledd.Display1">
    <!-- Makes the text the layer's only item, creating a whole-panel layer if there is none. -->
    <method name="ShowText">
      <arg name="layer" type="s" direction="in"/>
      <arg name="text" type="s" direction="in"/>
    </method>
    <!-- Creates or updates a layer. A field left out keeps its value; an empty string resets it. -->
    <method name="SetLayer">
      <arg name="layer" type="s" direction="in"/>
      <arg name="fields" type="a{sv}" direction="in"/>
    </method>
    <!-- Writes the layer's framebuffer in the format mono, pages or gray8. -->
    <method name="Draw">
      <arg name="layer" type="s" direction="in"/>
      <arg name="format" type="s" direction="in"/>
      <arg name="data" type="ay" direction="in"/>
    </method>
    <method name="DrawRectangle">
      <arg name="layer" type="s" direction="in"/>
      <arg name="x" type="i" direction="in"/>
      <arg name="y" type="i" direction="in"/>
      <arg name="width" type="i" direction="in"/>
      <arg name="height" type="i" direction="in"/>
      <arg name="format" type="s" direction="in"/>
      <arg name="data" type="ay" direction="in"/>
    </method>
    <method name="RemoveLayer">
      <arg name="layer" type="s" direction="in"/>
    </method>
    <!-- Removes the caller's layers, or for root all layers. -->
    <method name="ClearLayers">
      <arg name="all" type="b" direction="in"/>
    </method>
    <method name="ListLayers">
      <arg name="layers" type="aa{sv}" direction="out"/>
    </method>
    <!-- Applies layer.set, layer.draw, layer.remove and layer.clear in one frame, or none of them. -->
    <method name="Commit">
      <arg name="changes" type="a(sa{sv})" direction="in"/>
    </method>
    <!-- Returns once every change so far is on the glass, or at once if the panel is dark. -->
    <method name="Sync">
      <arg name="result" type="a{sv}" direction="out"/>
    </method>
    <!-- Publishes a number or a string. Options: ttl. -->
    <method name="SetValue">
      <arg name="name" type="s" direction="in"/>
      <arg name="value" type="v" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
    </method>
    <method name="RemoveValue">
      <arg name="name" type="s" direction="in"/>
    </method>
    <method name="ListValues">
      <arg name="values" type="aa{sv}" direction="out"/>
    </method>
    <method name="ShowPage">
      <arg name="page" type="s" direction="in"/>
    </method>
    <method name="NextPage"/>
    <method name="PreviousPage"/>
    <method name="ListPages">
      <arg name="pages" type="as" direction="out"/>
    </method>
    <!-- Options: title, icon, progress, urgency, timeout, wake, id. -->
    <method name="Notify">
      <arg name="text" type="s" direction="in"/>
      <arg name="options" type="a{sv}" direction="in"/>
      <arg name="id" type="s" direction="out"/>
    </method>
    <!-- An empty id means the notification that is showing. -->
    <method name="Dismiss">
      <arg name="id" type="s" direction="in"/>
    </method>
    <method name="ListNotifications">
      <arg name="notifications" type="aa{sv}" direction="out"/>
    </method>
    <method name="Sleep"/>
    <method name="Wake"/>
    <!-- Keeps the panel from dimming and sleeping through idleness while the caller is on the bus. -->
    <method name="Hold">
      <arg name="awake" type="b" direction="in"/>
    </method>
    <method name="Reinit"/>
    <method name="SetBrightness">
      <arg name="percent" type="i" direction="in"/>
    </method>
    <method name="GetStatus">
      <arg name="status" type="a{sv}" direction="out"/>
    </method>
    <method name="Screenshot">
      <arg name="screenshot" type="a{sv}" direction="out"/>
    </method>
    <method name="GetWear">
      <arg name="wear" type="a{sv}" direction="out"/>
    </method>
    <method name="ResetWear"/>
    <method name="Reload"/>
    <!-- With "frame.shown" in the list, FrameShown is sent to the caller. Other signals are always broadcast. -->
    <method name="Subscribe">
      <arg name="events" type="as" direction="in"/>
    </method>

    <signal name="FrameShown">
      <arg name="frame" type="x"/>
    </signal>
    <signal name="PowerChanged">
      <arg name="state" type="s"/>
      <arg name="reason" type="s"/>
    </signal>
    <signal name="BrightnessChanged">
      <arg name="percent" type="i"/>
    </signal>
    <signal name="LayerGone">
      <arg name="layer" type="s"/>
      <arg name="reason" type="s"/>
    </signal>
    <signal name="PageChanged">
      <arg name="page" type="s"/>
    </signal>
    <signal name="NotificationClosed">
      <arg name="id" type="s"/>
      <arg name="reason" type="s"/>
    </signal>
    <signal name="ButtonPressed">
      <arg name="button" type="s"/>
    </signal>

    <property name="Name" type="s" access="read"/>
    <property name="Model" type="s" access="read"/>
    <property name="Width" type="i" access="read"/>
    <property name="Height" type="i" access="read"/>
    <property name="Panels" type="as" access="read"/>
    <property name="State" type="s" access="read"/>
    <property name="Brightness" type="i" access="readwrite"/>
    <property name="Page" type="s" access="read"/>
  </interface>
</node>
