"""Defines the network options that `serve` and `practise` share."""

from typing import Annotated

import typer

Port = Annotated[int | None, typer.Option(min=0, max=65535, help="The port. A free one is found if this is left out.")]
Host = Annotated[str, typer.Option(help="The address to listen on. 0.0.0.0 lets other computers in.")]
Names = Annotated[list[str] | None, typer.Option(help="Another host name by which people reach this computer.")]
