# shellcheck shell=bash
# Shared by the scripts for static programs: the architectures, and musl and the libraries for each.
# shellcheck source=scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

source_suite=trixie
static_cache=$cache/static-$(cat "$root"/scripts/static-{sources,lib.sh} | cksum | cut -d ' ' -f 1)
downloads=$static_cache/downloads

# Sets triplet, compiler_flags, compiler_packages, sysroot and emulator, which is empty where this
# machine runs the program itself.
# shellcheck disable=SC2034 # each script uses those that it needs
choose_architecture() {
	local debian

	case $1 in
	x86-64)
		debian=amd64 triplet=x86_64-linux-gnu emulator=(qemu-x86_64)
		compiler_flags=()
		;;
	arm64)
		# libgcc's own atomic operations call into glibc.
		debian=arm64 triplet=aarch64-linux-gnu emulator=(qemu-aarch64 -cpu cortex-a53)
		compiler_flags=(-mno-outline-atomics)
		;;
	armv6)
		# The libgcc of armhf needs an ARMv7, and that of armel runs on any.
		debian=armel triplet=arm-linux-gnueabi emulator=(qemu-arm -cpu arm1176)
		compiler_flags=(-march=armv6 -marm)
		;;
	*)
		say "There is no architecture '$1'; choose x86-64, arm64 or armv6"
		return 1
		;;
	esac
	compiler_flags+=(-O2 -ffunction-sections -fdata-sections -fstack-protector-strong)
	compiler_packages=("gcc-${triplet/_/-}" "linux-libc-dev-$debian-cross" qemu-user)
	if [ "$(dpkg --print-architecture)" = $debian ]; then
		emulator=() compiler_packages=(gcc linux-libc-dev)
	fi
	sysroot=$static_cache/$1
}

declared_sources() {
	grep -v '^#' "$root/scripts/static-sources"
}

# With lists of its own, so that this machine's apt needs no deb-src line and stays as it is.
source_apt() {
	apt-get -qq -o Dir::Etc::SourceList="$static_cache/apt/sources.list" -o Dir::Etc::SourceParts=- \
		-o Dir::State::Lists="$static_cache/apt/lists" -o Dir::Cache="$static_cache/apt" \
		-o APT::Sandbox::User="$(id -un)" -o Acquire::Retries=3 "$@" </dev/null >&2
}

download_sources() {
	local package is_patched sum

	[ ! -e "$static_cache/downloaded" ] || return 0
	need_debian_mirror
	say "Downloading the libraries' sources, once, into $downloads"
	rm -rf "$downloads"
	mkdir -p "$static_cache/apt/lists/partial" "$downloads"
	echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]" \
		"$(debian_mirror) $source_suite main" >"$static_cache/apt/sources.list"
	source_apt update --error-on=any
	while read -r package is_patched _ sum; do
		(
			cd "$downloads" || exit
			source_apt source --only-source --tar-only "$package"
			[ "$is_patched" = no ] || source_apt source --only-source --diff-only "$package"
			echo "$sum " "$package"_*.orig.tar.?z | sha256sum --check --quiet >&2 || {
				say "Debian's $package is not the one that scripts/static-sources declares"
				exit 1
			}
		)
	done < <(declared_sources)
	touch "$static_cache/downloaded"
}

# unpack_sources FOLDER
unpack_sources() {
	local package is_patched licence patch

	mkdir -p "$sysroot/licences"
	while read -r package is_patched licence _; do
		mkdir -p "$1/$package"
		tar -xf "$downloads/$package"_*.orig.tar.?z -C "$1/$package" --strip-components=1
		cp "$1/$package/$licence" "$sysroot/licences/$package"
		[ "$is_patched" = yes ] || continue
		tar -xf "$downloads/$package"_*.debian.tar.xz -C "$1/$package"
		while read -r patch; do
			patch --silent -p1 -d "$1/$package" -i "debian/patches/$patch"
		done < <(grep '^[^#]' "$1/$package/debian/patches/series")
	done < <(declared_sources)
}

# build_musl SOURCE-FOLDER
build_musl() {
	local folder header

	(cd "$1" && ./configure --prefix="$sysroot" --target="$triplet" --disable-shared \
		--enable-wrapper=gcc CFLAGS="${compiler_flags[*]} -w") </dev/null >/dev/null
	make_in "$1" install
	# The kernel's headers are taken alone, since they lie among those of glibc.
	for folder in linux asm asm-generic; do
		header=$(echo "#include <$folder/ioctl.h>" | "$triplet-gcc" -M -x c - |
			grep -o "/[^ ]*/$folder/ioctl.h")
		cp -RL "${header%/*}" "$sysroot/include"
	done
}

# build_library SOURCE-FOLDER PKG-CONFIG-NAME INCLUDE-FOLDER HEADERS COMPILER-ARGUMENT...
# These are a few files each, and their own builds would need CMake, Meson and libtool.
build_library() (
	local name=$2 package=${1##*/} version headers

	version=$(basename "$downloads/$package"_*.orig.tar.?z | sed 's/.*_//; s/\.orig.*//')
	read -ra headers <<<"$4"
	cd "$1" || exit
	install -D -m 644 -t "$sysroot/include/$3" "${headers[@]}"
	"$triplet-gcc" -specs "$sysroot/lib/musl-gcc.specs" "${compiler_flags[@]}" \
		-ffile-prefix-map="$1=$package" -c "${@:5}"
	"$triplet-ar" rcs "$sysroot/lib/lib${name#lib}.a" ./*.o
	mkdir -p "$sysroot/lib/pkgconfig"
	printf '%s\n' "Name: $name" "Description: $name" "Version: $version" "Libs: -l${name#lib}" \
		>"$sysroot/lib/pkgconfig/$name.pc"
)

build_sysroot() {
	local work=$sysroot/work

	[ ! -e "$sysroot/complete" ] || return 0
	download_sources
	say "Building musl and the libraries, once, into $sysroot"
	rm -rf "$sysroot"
	unpack_sources "$work"
	build_musl "$work/musl"
	build_library "$work/libvterm" vterm . 'include/vterm.h include/vterm_keycodes.h' \
		-std=c99 -Iinclude "$work"/libvterm/src/*.c
	build_library "$work/utf8proc" libutf8proc . utf8proc.h utf8proc.c
	build_library "$work/libunibreak" libunibreak . 'src/linebreak.h src/unibreakbase.h' \
		src/{unibreak{base,def},linebreak{,data,def},eastasianwidthdef,emojidef}.c
	build_library "$work/cjson" libcjson cjson cJSON.h cJSON.c
	build_library "$work/libinih" inih . ini.h ini.c
	build_library "$work/libgpiod" libgpiod . include/gpiod.h \
		-D_GNU_SOURCE -DGPIOD_VERSION_STR='"2"' -Iinclude "$work"/libgpiod/lib/*.c
	rm -rf "$work"
	touch "$sysroot/complete"
}
