#!/bin/sh
# Follows tutorial.md in a real window, with xdotool, and photographs every step.
#
#   docs/screenshots.sh                                  renews the pictures in docs/images
#   docs/screenshots.sh FOLDER 1280x720 light [SCALE]    keeps every step in FOLDER; SCALE is in percent
#
# On Debian it needs xvfb, xdotool, openbox, imagemagick, pulseaudio and libasound2-plugins.
set -eu

root=$(CDPATH='' cd -- "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
started=
trap 'kill $started 2>/dev/null || true; rm -rf "$work"' EXIT
pictures=${1:-$work/pictures}
mkdir -p "$pictures" "$work/home/preferences"
printf 'theme=%s\nscale=%s\naudio.buffer=%s\n' "${3:-dark}" "${4:-100}" 2048 >"$work/home/preferences/editor.properties"

# ISOCHRON_CLASSPATH names a build to use in place of the checkout's.
if [ -z "${ISOCHRON_CLASSPATH:-}" ]; then
    "$root/isochron" --version >/dev/null
    ISOCHRON_CLASSPATH="$root/app/target/isochron/lib/*:$root/app/target/isochron/lib/javafx/*"
fi
javac -encoding UTF-8 -cp "$ISOCHRON_CLASSPATH" -d "$work/classes" \
    "$root"/app/src/test/java/isochron/app/tutorial/*.java "$root/test-support/src/main/java/isochron/testing/Await.java"

# A display and a sound server of its own, so that nothing is seen or heard.
Xvfb -displayfd 3 -screen 0 "${2:-1920x1080}x24" 3>"$work/display" 2>/dev/null &
started=$!
until [ -s "$work/display" ]; do kill -0 "$started"; sleep 0.2; done
DISPLAY=:$(cat "$work/display")
export DISPLAY HOME="$work" XDG_RUNTIME_DIR="$work" GSETTINGS_BACKEND=memory
export PULSE_SERVER="unix:$work/sound" ALSA_CONFIG_PATH="$work/alsa.conf"
echo 'pcm.default { type pulse } ctl.default { type pulse }' >"$ALSA_CONFIG_PATH"
pulseaudio -n --daemonize=no --use-pid-file=no --exit-idle-time=-1 --load='module-null-sink norewinds=1' \
    --load="module-native-protocol-unix auth-anonymous=1 socket=$work/sound" 2>/dev/null &
started="$started $!"
cat >"$work/openbox.xml" <<'XML'
<openbox_config xmlns="http://openbox.org/3.4/rc">
  <applications><application type="normal"><decor>no</decor><maximized>yes</maximized></application></applications>
</openbox_config>
XML
openbox --config-file "$work/openbox.xml" 2>/dev/null &
started="$started $!"
sleep 2

lib=$root/app/src/main/launcher/lib
java "@$lib/jvm.options" "@$lib/live.options" "-Disochron.jit=$lib/jit.json" --add-modules jdk.incubator.vector \
    -Disochron.home="$work/home" -cp "$work/classes:$ISOCHRON_CLASSPATH" \
    isochron.app.tutorial.TutorialSteps "$pictures"

if [ $# -eq 0 ]; then
    mkdir -p "$root/docs/images"
    for name in editor pasted fm-voice supersaw equation panel; do cp "$pictures/$name.png" "$root/docs/images/"; done
fi
