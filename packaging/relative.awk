# awk -f relative.awk FROM TO: the path of one absolute folder from another, neither of which need exist.
function parts(path, kept, all, count, at, depth) {
  count = split(path, all, "/")
  for (at = 1; at <= count; at++) {
    if (all[at] == "..") depth -= depth > 0
    else if (all[at] != "" && all[at] != ".") kept[++depth] = all[at] ""
  }
  return depth + 0
}

BEGIN {
  from_depth = parts(ARGV[1], from)
  to_depth = parts(ARGV[2], to)
  for (same = 0; same < from_depth && same < to_depth && from[same + 1] == to[same + 1]; ) same++
  for (at = same; at < from_depth; at++) path = path "/.."
  for (at = same + 1; at <= to_depth; at++) path = path "/" to[at]
  print (path == "" ? "." : substr(path, 2))
}
