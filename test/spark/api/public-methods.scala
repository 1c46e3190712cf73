import scala.tools.nsc.{Global, Settings}
import scala.util.Try

/** For each class that this Spark has, the methods that a user's Scala can call, and the classes that they return. */
object Main extends sparkcheck.Program {
  // The compiler's mirror, since the run-time one fails on Hadoop's annotations.
  private val settings = new Settings()
  settings.usejavacp.value = true
  private val compiler = new Global(settings)
  new compiler.Run()
  import compiler.{Symbol, Type, rootMirror => mirror}

  def run(input: Any): Any =
    input.asInstanceOf[Seq[String]].flatMap(name => typeOf(name).map(name -> methodsOf(_))).toMap

  private def typeOf(name: String): Option[Type] =
    if (name.endsWith("$")) Try(mirror.staticModule(name.init).info).toOption
    else Try(mirror.staticClass(name).tpe).toOption

  // Java's reflection would also list what is private[spark].
  private def methodsOf(owner: Type): Map[String, Seq[String]] =
    owner.members.toList
      .filter(member => member.isTerm && member.isPublic && !member.isConstructor && !member.isSynthetic)
      .groupBy(_.name.decoded.trim)
      .map { case (name, overloads) => name -> overloads.map(resultOf(owner, _)).distinct }

  private def resultOf(owner: Type, method: Symbol): String =
    owner.memberInfo(method).finalResultType.dealias.widen.bounds.hi.typeSymbol.fullName
}
