"""Parses written maths into expression trees and claims, and prints trees back as text."""
