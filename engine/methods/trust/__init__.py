from ...entries import Method

METHODS: tuple[Method, ...] = ()
