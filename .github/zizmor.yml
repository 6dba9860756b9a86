rules:
  unpinned-uses:
    config:
      policies:
        # GitHub's own actions follow their major version's tag.
        actions/*: ref-pin
