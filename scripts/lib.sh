# shellcheck shell=bash
# Shared by the scripts: what the project needs from Debian, and building it. Chatter goes to
# stderr, so that stdout is the program's alone.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# shellcheck disable=SC2034 # each script uses those that it needs
{
	cache=${XDG_CACHE_HOME:-$HOME/.cache}/lcdterm
	library_packages=(libvterm-dev libutf8proc-dev libinih-dev libgpiod-dev libpng-dev libtsm-dev
		libevdev-dev libxkbcommon-dev libunibreak-dev libcjson-dev libsystemd-dev)
	# The last two are for the README's first examples.
	build_packages=(gcc libc6-dev make autoconf automake pkgconf "${library_packages[@]}"
		xkb-data libx11-data libfreetype-dev xfonts-base xfonts-terminus fonts-misaki procps nano)
	test_packages=(libcriterion-dev tmux vim-tiny less htop dialog whiptail ncdu zsh fish
		busybox-static systemd systemd-journal-remote bindfs iproute2 libmecab2
		mecab-ipadic-utf8 python3-luma.oled bsdextrautils sqlite3 python3-tabulate jq)
	format_packages=(clang-format shellcheck git groff-base)
	kernel_packages=(linux-source xz-utils flex bison bc libelf-dev cpio busybox-static
		qemu-system-x86)
	systemd_packages=(mmdebstrap debhelper build-essential git kmod e2fsprogs xz-utils cpio
		busybox-static qemu-system-x86)
	xterm_packages=(xterm xvfb xauth)
	static_packages=(debian-archive-keyring patch xz-utils)
	package_packages=(debhelper build-essential lintian)
}

say() {
	printf '%s\n' "$*" >&2
}

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		say "This needs root, and there is no sudo. As root, run: $*"
		return 1
	fi
}

# What git has or would take, optionally only by these patterns.
project_files() {
	git -C "$root" ls-files --cached --others --exclude-standard -- "$@"
}

# The one that this machine itself installs Debian from.
debian_mirror() {
	# shellcheck disable=SC2016 # apt's own syntax
	apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p
}

need_debian_mirror() {
	[ -n "$(debian_mirror)" ] || as_root apt-get update -qq || true
	if [ -z "$(debian_mirror)" ]; then
		say "apt knows no Debian mirror here; run this on Debian"
		return 1
	fi
}

is_installed() {
	[[ $(dpkg-query -W -f '${db:Status-Abbrev}' "$1" 2>/dev/null) == *ii* ]]
}

# Sets packages_changed when it installed something.
install_packages() {
	local package missing=()

	if ! command -v apt-get >/dev/null; then
		[ -e "$root/build/Makefile" ] ||
			say "There is no apt-get here. Install your system's equivalents of: $*"
		return
	fi
	for package; do
		is_installed "$package" || missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	say "Installing ${missing[*]}"
	{
		# One unreachable third-party source must not stop us: the install will tell.
		as_root apt-get update -qq || true
		as_root env DEBIAN_FRONTEND=noninteractive \
			apt-get install -qq -y --no-install-recommends -o DPkg::Lock::Timeout=300 \
			"${missing[@]}"
	} </dev/null >&2
	packages_changed=yes
}

# configure_in FOLDER [CONFIGURE-ARGUMENT...]
configure_in() {
	local folder=$1

	shift
	[ -e "$root/configure" ] || autoreconf --install "$root" </dev/null >&2
	if [ ! -e "$folder/Makefile" ] || [ -n "${packages_changed-}" ]; then
		mkdir -p "$folder"
		(cd "$folder" && "$root/configure" --quiet "$@") </dev/null >&2
	fi
}

# make_in FOLDER [MAKE-ARGUMENT...]
make_in() {
	local folder=$1

	shift
	make --silent --no-print-directory -j"$(nproc)" -C "$folder" "$@" </dev/null
}
