"""`akaire lsp`."""

from argparse import SUPPRESS, ArgumentParser, Namespace


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="accepted for the editors that pass it")
    parser.add_argument("--clientProcessId", help=SUPPRESS)


def run(arguments: Namespace) -> int:
    from lsp_server.server import serve  # pygls takes most of a second to import

    status: object = serve()
    return status if isinstance(status, int) else 0
